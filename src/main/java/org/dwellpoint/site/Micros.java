package org.dwellpoint.site;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Times as microseconds since 1970, the form in which every request carries them. */
public final class Micros {
  public static final long SECOND = 1_000_000;
  public static final long HOUR = 3_600 * SECOND;
  public static final long DAY = 24 * HOUR;

  private Micros() {}

  public static long of(Instant instant) {
    return instant.getEpochSecond() * SECOND + instant.getNano() / 1_000;
  }

  public static long ofSeconds(double seconds) {
    return Math.round(seconds * SECOND);
  }

  public static Instant toInstant(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }
}
