package org.dwellpoint.ingest.time;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.dwellpoint.site.Micros;
import org.jspecify.annotations.Nullable;

/**
 * Letters such as CET or IST after a time. Several stand for more than one zone, and what the JDK
 * makes of them changes from release to release, so the meanings are listed here and chosen by
 * where the log was written.
 */
public final class ZoneAbbreviation {
  /** Each line has a zone that uses the letters, then those of standard and of summer time. */
  private static final String TABLE =
      """
      Europe/London - BST
      Europe/Dublin - IST
      Europe/Lisbon WET WEST
      Europe/Berlin CET CEST
      Europe/Berlin MET MEST
      Europe/Berlin MEZ MESZ
      Europe/Helsinki EET EEST
      Europe/Moscow MSK
      Europe/Istanbul TRT
      Africa/Lagos WAT
      Africa/Maputo CAT
      Africa/Nairobi EAT
      Africa/Johannesburg SAST
      Asia/Jerusalem IST IDT
      Asia/Riyadh AST
      Asia/Tehran IRST
      Asia/Dubai GST
      Asia/Karachi PKT
      Asia/Tashkent UZT
      Asia/Kolkata IST
      Asia/Kathmandu NPT
      Asia/Dhaka BST
      Asia/Dhaka BDT
      Asia/Yangon MMT
      Asia/Bangkok ICT
      Asia/Jakarta WIB
      Asia/Makassar WITA
      Asia/Jayapura WIT
      Asia/Shanghai CST
      Asia/Hong_Kong HKT
      Asia/Singapore SGT
      Asia/Kuala_Lumpur MYT
      Asia/Manila PHT
      Asia/Manila PST
      Asia/Seoul KST
      Asia/Tokyo JST
      Australia/Perth AWST
      Australia/Adelaide ACST ACDT
      Australia/Sydney AEST AEDT
      Pacific/Auckland NZST NZDT
      Pacific/Honolulu HST
      America/Anchorage AKST AKDT
      America/Los_Angeles PST PDT
      America/Denver MST MDT
      America/Chicago CST CDT
      America/New_York EST EDT
      America/Halifax AST ADT
      America/St_Johns NST NDT
      America/Bogota COT
      America/Lima PET
      America/Guayaquil ECT
      America/Caracas VET
      America/La_Paz BOT
      America/Santiago CLT CLST
      America/Montevideo UYT
      America/Argentina/Buenos_Aires ART
      America/Sao_Paulo BRT BRST
      """;

  /** Of several meanings, one is taken if it alone lies this near to the log's own zone. */
  private static final long NEARBY = 3 * Micros.HOUR;

  private static final Map<String, ZoneAbbreviation> KNOWN = known();

  private final String letters;
  private final List<ZoneMeaning> meanings = new ArrayList<>();

  private record ZoneMeaning(String zone, boolean summer) {}

  private ZoneAbbreviation(String letters) {
    this.letters = letters;
  }

  static @Nullable ZoneAbbreviation of(String letters) {
    return KNOWN.get(letters);
  }

  /**
   * Returns a wall-clock time in UTC; empty if the letters could mean several zones, seen from
   * {@code home}. Standard letters in summer mean the wall clock, as many systems write them all
   * year round.
   */
  public OptionalLong toUtc(long wallClock, ZoneId home) {
    Instant about = Micros.toInstant(wallClock);
    long own = standardOffset(home, about);
    List<ZoneMeaning> nearby = new ArrayList<>();
    for (ZoneMeaning meaning : meanings) {
      long distance = Math.abs(standardOffset(ZoneId.of(meaning.zone()), about) - own);
      if (distance == 0) {
        return OptionalLong.of(toUtc(wallClock, home, meaning.summer()));
      }
      if (distance <= NEARBY || meanings.size() == 1) {
        nearby.add(meaning);
      }
    }
    return nearby.size() == 1
        ? OptionalLong.of(toUtc(wallClock, ZoneId.of(nearby.get(0).zone()), nearby.get(0).summer()))
        : OptionalLong.empty();
  }

  @Override
  public String toString() {
    return letters;
  }

  private static long toUtc(long wallClock, ZoneId zone, boolean summer) {
    long standard = standardOffset(zone, Micros.toInstant(wallClock));
    if (summer) {
      return wallClock - standard - Micros.HOUR;
    }
    ZoneClock clock = ZoneClock.of(zone);
    long utc = clock.toUtc(wallClock);
    return clock.wasInClockChange() ? wallClock - standard : utc;
  }

  private static long standardOffset(ZoneId zone, Instant time) {
    return zone.getRules().getStandardOffset(time).getTotalSeconds() * Micros.SECOND;
  }

  private static Map<String, ZoneAbbreviation> known() {
    Map<String, ZoneAbbreviation> known = new HashMap<>();
    for (String line : TABLE.lines().toList()) {
      String[] words = line.split(" ", -1);
      for (int i = 1; i < words.length; i++) {
        if (!words[i].equals("-")) {
          known
              .computeIfAbsent(words[i], ZoneAbbreviation::new)
              .meanings
              .add(new ZoneMeaning(words[0], i == 2));
        }
      }
    }
    return known;
  }
}
