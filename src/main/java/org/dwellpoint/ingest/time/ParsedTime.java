package org.dwellpoint.ingest.time;

import org.dwellpoint.site.Micros;

/** The time in one field, reused from row to row. */
public final class ParsedTime {
  /** 1971 and 2200. Systems write "no date" as 1970, 1900 or 9999. */
  static final long EARLIEST = 365 * Micros.DAY;

  static final long LATEST = 84_006 * Micros.DAY;

  public enum Kind {
    /** Microseconds since 1970 in UTC. */
    INSTANT,
    /** Microseconds since 1970 on a wall clock whose zone the field does not give. */
    LOCAL,
    EMPTY,
    /** Well-formed, but in no year in which a crane has worked. */
    OUT_OF_RANGE,
    /** Valid both day-first and month-first, with nothing to say which. */
    AMBIGUOUS,
    UNREADABLE
  }

  public Kind kind = Kind.EMPTY;
  public long micros;

  public void set(boolean instant, long time) {
    micros = time;
    if (!isInRange(time)) {
      kind = Kind.OUT_OF_RANGE;
    } else {
      kind = instant ? Kind.INSTANT : Kind.LOCAL;
    }
  }

  public boolean isTime() {
    return kind == Kind.INSTANT || kind == Kind.LOCAL;
  }

  public static boolean isInRange(long time) {
    return time >= EARLIEST && time < LATEST;
  }
}
