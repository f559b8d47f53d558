package org.dwellpoint.ingest.time;

import com.ibm.icu.util.TimeZone;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dwellpoint.site.Micros;
import org.jspecify.annotations.Nullable;

/** Reads what may follow a time of day: an offset, a zone's name or an abbreviation. */
final class ZoneReader {
  private static final long MINUTE = 60 * Micros.SECOND;

  /** What may repeat an offset in words: [Europe/Berlin], (Mitteleuropäische Zeit) or CET. */
  private static final Pattern REMARK =
      Pattern.compile("\\[.*]|\\(.*\\)|[A-Z]{3,5}|[A-Za-z]+/[A-Za-z_/-]+");

  private final TextScanner in;
  private final Map<String, ZoneClock> clocks = new HashMap<>();

  /** Loaded only for a log that names zones. */
  private static final class ZoneNames {
    static final Map<String, String> BY_LOWER_CASE =
        ZoneId.getAvailableZoneIds().stream()
            .filter(name -> name.contains("/"))
            .collect(Collectors.toMap(name -> name.toLowerCase(Locale.ROOT), Function.identity()));
  }

  ZoneReader(TextScanner in) {
    this.in = in;
  }

  /** Reads to the end of the text, and sets the time unless what it finds there is no zone. */
  void read(long wallClock, ParsedTime into) {
    in.spaces();
    if (in.done()) {
      into.set(false, wallClock);
      return;
    }
    if (in.peek() == 'G' && in.rest().endsWith(" Time")) {
      // Windows calls London's zone "GMT Standard Time", which is not UTC in summer.
      readName(wallClock, into);
      return;
    }
    boolean utc = in.take('Z') || in.take('z') || in.take("utc") || in.take("gmt");
    if (!utc && in.peek() != '+' && in.peek() != '-') {
      readName(wallClock, into);
      return;
    }
    int sign = in.peek() == '-' ? -1 : 1;
    long minutes = in.take('+') || in.take('-') ? offsetMinutes() : 0;
    in.spaces();
    if (minutes >= 0 && minutes <= 18 * 60 && (in.done() || REMARK.matcher(in.rest()).matches())) {
      into.setWithOffset(wallClock, sign * minutes * MINUTE);
    }
  }

  /** Reads 1, 01, 0100 or 01:00; -1 for anything else. */
  private long offsetMinutes() {
    long hours = in.number();
    long minutes = 0;
    if (in.digits() == 4) {
      minutes = hours % 100;
      hours /= 100;
    } else if (in.digits() != 1 && in.digits() != 2) {
      return -1;
    } else if (in.take(':')) {
      minutes = in.shortNumber();
    }
    return minutes < 0 || minutes > 59 ? -1 : hours * 60 + minutes;
  }

  private void readName(long wallClock, ParsedTime into) {
    String name = in.rest();
    if ((name.startsWith("[") && name.endsWith("]"))
        || (name.startsWith("(") && name.endsWith(")"))) {
      name = name.substring(1, name.length() - 1);
    }
    ZoneAbbreviation abbreviation = ZoneAbbreviation.of(name);
    if (abbreviation != null) {
      into.setAbbreviated(wallClock, abbreviation);
      return;
    }
    ZoneClock clock = clocks.computeIfAbsent(name, ZoneReader::clock);
    if (clock != null) {
      into.setWithOffset(wallClock, wallClock - clock.toUtc(wallClock));
    }
  }

  /** Knows the names of the tz database in any case, and Windows' "W. Europe Standard Time". */
  private static @Nullable ZoneClock clock(String written) {
    String ofWindows = written.endsWith(" Time") ? TimeZone.getIDForWindowsID(written, null) : null;
    String name =
        ZoneNames.BY_LOWER_CASE.get(
            Objects.requireNonNullElse(ofWindows, written).toLowerCase(Locale.ROOT));
    return name == null ? null : ZoneClock.of(ZoneId.of(name));
  }
}
