package org.dwellpoint.ingest.time;

import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.site.Micros;
import org.dwellpoint.text.Names;
import org.dwellpoint.text.Placeholders;
import org.jspecify.annotations.Nullable;

/**
 * Reads the times that exports hold. The forms are told apart by shape, so no form costs a failed
 * attempt at another, and the common ones allocate nothing. Not thread-safe.
 */
public final class TimeParser {
  private static final long INVALID = DateReader.INVALID;
  private static final long EXCEL_EPOCH_DAYS = 25_569;

  /** SAP's list export groups the 14 digits as it would any number: 20.260.803.061.500. */
  private static final Pattern GROUPED = Pattern.compile("\\d{2}([.,]\\d{3}){4}([.,]\\d+)?");

  private final @Nullable DateTimeFormatter format;
  private final TextScanner in = new TextScanner();
  private final DateReader dates;

  public TimeParser(@Nullable String pattern, @Nullable DateOrder order) {
    this.format = pattern == null ? null : formatter(pattern);
    dates = new DateReader(in, order);
  }

  public DateReader dates() {
    return dates;
  }

  public void parse(String text, ParsedTime into) {
    parse(text.toCharArray(), 0, text.length(), into);
  }

  /** Reads UTF-8 text. */
  public void parse(byte[] text, int from, int to, ParsedTime into) {
    parse(new String(text, from, to - from, StandardCharsets.UTF_8), into);
  }

  public void parse(char[] text, int from, int to, ParsedTime into) {
    into.kind = from == to ? ParsedTime.Kind.EMPTY : ParsedTime.Kind.UNREADABLE;
    if (from == to) {
      return;
    }
    if (format == null) {
      if (!isoSeconds(text, from, to, into)) {
        in.reset(text, from, to);
        byShape(into);
      }
    } else {
      byFormat(format, new String(text, from, to - from), into);
    }
    if (into.kind == ParsedTime.Kind.UNREADABLE) {
      String odd = new String(text, from, to - from);
      String stripped = Names.strip(odd);
      if (stripped.length() < odd.length()) {
        parse(stripped, into);
      } else if (Placeholders.isNoTime(odd)) {
        into.kind = ParsedTime.Kind.EMPTY;
      } else if (GROUPED.matcher(odd).matches()) {
        parse(odd.substring(0, 18).replaceAll("\\D", "") + odd.substring(18), into);
      }
    }
  }

  /** A short cut for 2025-02-06T05:58:11, whose digits stand at known places. */
  private boolean isoSeconds(char[] text, int at, int to, ParsedTime into) {
    if (to - at < 19
        || text[at + 4] != '-'
        || text[at + 7] != '-'
        || (text[at + 10] != 'T' && text[at + 10] != ' ')
        || text[at + 13] != ':'
        || text[at + 16] != ':') {
      return false;
    }
    int century = pair(text, at);
    int year = pair(text, at + 2);
    int minute = pair(text, at + 14);
    int second = pair(text, at + 17);
    long day = dates.day(century * 100L + year, pair(text, at + 5), pair(text, at + 8));
    long time = clock(pair(text, at + 11), minute, second);
    if ((century | year | minute | second) < 0 || day == INVALID || time == INVALID) {
      return false;
    }
    in.reset(text, at + 19, to);
    withZone(day * Micros.DAY + time + in.fraction(6), into);
    return into.kind != ParsedTime.Kind.UNREADABLE;
  }

  /** Returns the value of two digits, or -1. */
  private static int pair(char[] text, int at) {
    int tens = text[at] - '0';
    int ones = text[at + 1] - '0';
    return (tens | ones | (9 - tens) | (9 - ones)) < 0 ? -1 : tens * 10 + ones;
  }

  private void byShape(ParsedTime into) {

    long day;
    if (in.atLetter()) {
      day = dates.monthNameFirst();
    } else {
      long first = in.number();
      int digits = in.digits();
      if (digits == 8) {
        day = dates.compactDay(first);
      } else if (digits > 4) {
        bareNumber(first, digits, into);
        return;
      } else {
        day = digits == 4 ? dates.yearFirst(first) : dates.yearLast(first);
      }
    }
    long time = day == INVALID ? INVALID : timeOfDay();
    if (time != INVALID) {
      withZone(day * Micros.DAY + time, into);
    }
    if (dates.takeAmbiguity() && into.isTime()) {
      into.kind = ParsedTime.Kind.AMBIGUOUS;
    }
  }

  /** The count of digits tells epoch seconds, milliseconds and the rest from SAP's 14. */
  private void bareNumber(long number, int digits, ParsedTime into) {
    if (digits == 5) {
      // A spreadsheet's day number, whose printed fraction is good to a millisecond at best.
      long billionths = in.fraction(9);
      if (in.done() && billionths > 0) {
        into.set(
            false,
            (number - EXCEL_EPOCH_DAYS) * Micros.DAY + Math.round(billionths * 0.0864) * 1_000);
      }
      return;
    }
    long fraction = in.fraction(6);
    switch (digits) {
      case 10 -> epoch(number * Micros.SECOND + fraction, into);
      case 13 -> epoch(number * 1_000 + fraction / 1_000, into);
      case 16 -> epoch(number, into);
      case 19 -> epoch(number / 1_000, into);
      case 12 -> compact(number * 100, 0, into);
      case 14 -> compact(number, fraction, into);
      case 17 -> compact(number / 1_000, number % 1_000 * 1_000, into);
      default -> {}
    }
  }

  private void epoch(long micros, ParsedTime into) {
    if (in.done()) {
      into.set(true, micros);
    }
  }

  private void compact(long number, long fraction, ParsedTime into) {
    long day = dates.compactDay(number / 1_000_000);
    long time = clock(number / 10_000 % 100, number / 100 % 100, number % 100);
    if (day != INVALID && time != INVALID) {
      withZone(day * Micros.DAY + time + fraction, into);
    }
  }

  private long timeOfDay() {
    if (!(in.take('T') || in.take('t') || in.take('_') || in.take('-'))) {
      in.take(',');
      in.spaces();
    }
    long hour = in.number();
    long minute;
    long second = 0;
    long fraction = 0;
    if (in.digits() == 6) {
      second = hour % 100;
      minute = hour / 100 % 100;
      hour /= 10_000;
      fraction = in.fraction(6);
    } else {
      char mark = in.peek();
      if (in.digits() == 0 || in.digits() > 2 || !(in.take(':') || in.take('.'))) {
        return INVALID;
      }
      minute = in.number();
      if (in.digits() == 2 && in.take(mark)) {
        second = in.number();
        fraction = in.fraction(6);
      } else if (mark == '.') {
        // 6.25 could as well be a quarter past six.
        return INVALID;
      }
      if (in.digits() != 2) {
        return INVALID;
      }
    }
    long time = clock(in.done() ? hour : withHalfDay(hour), minute, second);
    return time == INVALID ? INVALID : time + fraction;
  }

  private long withHalfDay(long hour) {
    in.spaces();
    boolean morning = in.take("am") || in.take("a.m.");
    if (!morning && !in.take("pm") && !in.take("p.m.")) {
      return hour;
    }
    return hour > 12 ? -1 : hour % 12 + (morning ? 0 : 12);
  }

  private static long clock(long hour, long minute, long second) {
    long seconds = hour * 3_600 + minute * 60 + second;
    // 24:00:00 is the end of the day, and second 60 a leap second.
    boolean valid = hour >= 0 && minute < 60 && second <= 60 && seconds <= 86_400;
    return valid ? seconds * Micros.SECOND : INVALID;
  }

  private void withZone(long local, ParsedTime into) {
    if (in.done()) {
      into.set(false, local);
      return;
    }
    in.spaces();
    boolean utc = in.take('Z') || in.take('z') || in.take("utc") || in.take("gmt");
    int sign = in.peek() == '-' ? -1 : 1;
    long minutes = 0;
    if (in.take('+') || in.take('-')) {
      long number = in.number();
      if (in.digits() == 4) {
        minutes = number / 100 * 60 + number % 100;
      } else if (in.digits() == 1 || in.digits() == 2) {
        minutes = number * 60 + (in.take(':') ? in.number() : 0);
      } else {
        return;
      }
    } else if (!utc) {
      return;
    }
    boolean ends = in.done() || (in.peek() == '[' && in.rest().endsWith("]"));
    if (ends && minutes >= 0 && minutes <= 18 * 60) {
      into.set(true, local - sign * minutes * 60 * Micros.SECOND);
    }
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

  private static void byFormat(DateTimeFormatter format, String text, ParsedTime into) {
    try {
      TemporalAccessor parsed = format.parseBest(text, ZonedDateTime::from, LocalDateTime::from);
      if (parsed instanceof ZonedDateTime zoned) {
        into.set(true, Micros.of(zoned.toInstant()));
      } else {
        into.set(false, Micros.of(LocalDateTime.from(parsed).toInstant(ZoneOffset.UTC)));
      }
    } catch (DateTimeException e) {
      into.kind = ParsedTime.Kind.UNREADABLE;
    }
  }
}
