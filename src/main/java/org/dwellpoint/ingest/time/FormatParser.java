package org.dwellpoint.ingest.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dwellpoint.site.Micros;
import org.jspecify.annotations.Nullable;

/**
 * Reads times by a source's {@code time_format}. A column that holds only the date or only the time
 * of day is read by that half of the format.
 */
final class FormatParser {
  private static final Pattern QUOTED = Pattern.compile("'[^']*'");
  private static final Pattern HOUR = Pattern.compile("[HhKkaB]");
  private static final Pattern CAPITALS = Pattern.compile("(?<![A-Za-z/_])[A-Z]{3,4}(?![A-Za-z/])");

  private final List<DateTimeFormatter> formats = new ArrayList<>();
  private final boolean hasDate;
  private final boolean hasAbbreviation;

  /** The digits of a time of day written as HHmmss or HHmm; 0 for any other. */
  private final int clockDigits;

  /** The format that fitted last, to be tried first, since a failure costs an exception. */
  private int likeliest;

  FormatParser(String pattern) {
    String letters =
        QUOTED.matcher(pattern).replaceAll(quoted -> " ".repeat(quoted.group().length()));
    Matcher hour = HOUR.matcher(letters);
    int clockStart = hour.find() ? hour.start() : pattern.length();
    String date = letters.substring(0, clockStart).replaceFirst("[ ,_-]+$", "");
    hasDate = letters.matches(".*[yuDd].*");
    hasAbbreviation = letters.contains("z") && !letters.contains("zzzz");
    clockDigits = pattern.endsWith("HHmmss") ? 6 : pattern.endsWith("HHmm") ? 4 : 0;
    boolean splits =
        !date.isEmpty()
            && clockStart < pattern.length()
            && date.indexOf('[') < 0
            && !letters.substring(clockStart).matches(".*[yuDdM].*");
    formats.add(formatter(pattern));
    if (splits) {
      addHalf(pattern.substring(0, withSuffix(pattern, date.length(), clockStart)));
      addHalf(pattern.substring(clockStart));
    }
  }

  private void addHalf(String pattern) {
    try {
      formats.add(formatter(pattern));
    } catch (IllegalArgumentException expected) {
      // The cut fell within a padded or optional part. The whole format still applies.
    }
  }

  /** Returns whether the format says how dates are written, and not only times of day. */
  boolean hasDate() {
    return hasDate;
  }

  void parse(String text, ParsedTime into) {
    into.kind = ParsedTime.Kind.UNREADABLE;
    ZoneAbbreviation abbreviation = null;
    String plain = text;
    for (Matcher word = CAPITALS.matcher(text);
        hasAbbreviation && abbreviation == null && word.find(); ) {
      abbreviation = ZoneAbbreviation.of(word.group());
      if (abbreviation != null) {
        plain = text.substring(0, word.start()) + "UTC" + text.substring(word.end());
      }
    }
    if (text.length() < clockDigits && text.matches("[0-9]+")) {
      // As a number, 06:15:00 loses its zero.
      plain = "0".repeat(clockDigits - text.length()) + text;
    }
    for (int tried = 0; tried < formats.size(); tried++) {
      int format = (likeliest + tried) % formats.size();
      try {
        set(formats.get(format).parse(plain), plain, abbreviation, into);
        likeliest = format;
        return;
      } catch (DateTimeException | ArithmeticException e) {
        into.kind = ParsedTime.Kind.UNREADABLE;
      }
    }
  }

  private void set(
      TemporalAccessor parsed, String text, @Nullable ZoneAbbreviation letters, ParsedTime into) {
    LocalDate date = parsed.query(TemporalQueries.localDate());
    LocalTime time = parsed.query(TemporalQueries.localTime());
    ZoneId zone = parsed.query(TemporalQueries.zone());
    if (time == null) {
      if (date != null) {
        into.setDate(date.toEpochDay());
      }
      return;
    }
    if ((date == null && hasDatePart(parsed)) || (zone != null && isGuessed(zone, text))) {
      return;
    }
    long day = date == null ? 0 : Math.multiplyExact(date.toEpochDay(), Micros.DAY);
    long wallClock = day + time.toNanoOfDay() / 1_000;
    if (letters != null) {
      into.setAbbreviated(wallClock, letters);
    } else if (zone == null) {
      into.set(false, wallClock);
    } else if (date != null) {
      ZoneOffset offset = ZonedDateTime.from(parsed).getOffset();
      long utc = Micros.of(ZonedDateTime.from(parsed).toInstant());
      long ahead = offset.getTotalSeconds() * Micros.SECOND;
      into.setWithOffset(utc + ahead, ahead);
    } else if (zone.normalized() instanceof ZoneOffset offset) {
      into.setWithOffset(wallClock, offset.getTotalSeconds() * Micros.SECOND);
    } else {
      return;
    }
    if (date == null) {
      into.kind = ParsedTime.Kind.TIME_OF_DAY;
    }
  }

  /** Returns whether the JDK took the zone from an abbreviation that we do not know. */
  private boolean isGuessed(ZoneId zone, String text) {
    return hasAbbreviation
        && !(zone.normalized() instanceof ZoneOffset)
        && !text.contains(zone.getId());
  }

  /** A day and a month with no year are not to pass for a bare time of day. */
  private static boolean hasDatePart(TemporalAccessor parsed) {
    return parsed.isSupported(ChronoField.DAY_OF_MONTH)
        || parsed.isSupported(ChronoField.DAY_OF_YEAR);
  }

  /** Returns where the date's half ends: a quoted word that a space follows still belongs to it. */
  private static int withSuffix(String pattern, int dateEnd, int clockStart) {
    Matcher suffix = QUOTED.matcher(pattern).region(dateEnd, clockStart);
    return suffix.lookingAt() && pattern.startsWith(" ", suffix.end()) ? suffix.end() : dateEnd;
  }

  private static DateTimeFormatter formatter(String pattern) {
    // Strict, so that 30 February is refused; that needs an era to go with the pattern's yyyy.
    return new DateTimeFormatterBuilder()
        .parseCaseInsensitive()
        .appendPattern(pattern)
        .parseDefaulting(ChronoField.ERA, 1)
        .toFormatter(Locale.US)
        .withResolverStyle(ResolverStyle.STRICT);
  }
}
