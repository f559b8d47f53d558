package org.dwellpoint.ingest.time;

import org.dwellpoint.site.Micros;

/**
 * Reads a date, a time of day or both, without being told the form. The forms are told apart by how
 * many digits come first and what follows them, so no form costs a failed attempt at another.
 */
final class ShapeParser {
  private static final long INVALID = DateReader.INVALID;

  /** A spreadsheet's number for 1 January 1970. */
  private static final long SPREADSHEET_EPOCH = 25_569;

  private final TextScanner in;
  private final DateReader dates;
  private final ZoneReader zones;
  private final boolean expectsTimeOfDay;

  /**
   * Creates a parser.
   *
   * @param expectsTimeOfDay whether 61020 is 06:10:20 rather than a spreadsheet's day number
   */
  ShapeParser(TextScanner in, DateReader dates, boolean expectsTimeOfDay) {
    this.in = in;
    this.dates = dates;
    this.expectsTimeOfDay = expectsTimeOfDay;
    zones = new ZoneReader(in);
  }

  void parse(byte[] text, int from, int to, ParsedTime into) {
    into.kind = ParsedTime.Kind.UNREADABLE;
    in.reset(text, from, to);
    if (in.atLetter()) {
      afterDate(dates.monthNameFirst(), into);
      return;
    }
    long first = in.number();
    int digits = in.digits();
    if (digits == 0) {
      return;
    }
    if (digits == 8) {
      afterDate(DateReader.compactDay(first), into);
    } else if (digits == 4) {
      afterDate(dates.yearFirst(first), into);
    } else if (digits > 4) {
      bareNumber(first, digits, into);
    } else if (in.peek() == ':') {
      timeOfDayAlone(timeOfDay(first, digits), into);
    } else {
      if (expectsTimeOfDay) {
        dottedTimeOfDay(first, digits, into);
        in.reset(text, from + digits, to);
      }
      if (into.kind == ParsedTime.Kind.UNREADABLE) {
        afterDate(dates.yearLast(first), into);
      }
    }
  }

  /** Reads the fraction of a second and the zone that may follow a time read elsewhere. */
  void parseTail(long wallClock, byte[] text, int from, int to, ParsedTime into) {
    into.kind = ParsedTime.Kind.UNREADABLE;
    in.reset(text, from, to);
    zones.read(wallClock + in.fraction(6), into);
  }

  private void afterDate(long day, ParsedTime into) {
    boolean ambiguous = dates.takeAmbiguity();
    if (day == INVALID) {
      return;
    }
    if (in.done() || (isZeroFraction() && in.done())) {
      into.setDate(day);
    } else if (in.take('Z') || in.peek() == '+') {
      // XML writes a date with its zone, which does not change the day.
      zones.read(day * Micros.DAY, into);
      if (into.kind != ParsedTime.Kind.UNREADABLE) {
        into.setDate(day);
      }
    } else {
      if (!(in.take('T') || in.take('t') || in.take('_') || in.take('-'))) {
        in.take(',');
        in.spaces();
      }
      long time = timeOfDay(in.number(), in.digits());
      if (time != INVALID) {
        zones.read(day * Micros.DAY + time, into);
      }
    }
    if (ambiguous && (into.isTime() || into.kind == ParsedTime.Kind.DATE)) {
      into.kind = ParsedTime.Kind.AMBIGUOUS;
    }
  }

  /** A data frame with one gap in a column of numbers writes 20250206 as 20250206.0. */
  private boolean isZeroFraction() {
    return in.peek() == '.' && in.rest().equals(".0") && in.take(".0");
  }

  /** Reads 06.10.20, or a spreadsheet's fraction of a day such as 0.25. */
  private void dottedTimeOfDay(long first, int digits, ParsedTime into) {
    if (first == 0 && digits == 1 && in.rest().matches("[.,][0-9]+")) {
      into.setTimeOfDay(dayFraction());
    } else {
      timeOfDayAlone(timeOfDay(first, digits), into);
    }
  }

  /** The count of digits tells epoch seconds, milliseconds and the rest from SAP's 14. */
  private void bareNumber(long number, int digits, ParsedTime into) {
    if (digits == 5) {
      fiveDigits(number, into);
      return;
    }
    if (digits == 6 && expectsTimeOfDay) {
      timeOfDayAlone(timeOfDay(number, digits), into);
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

  /** Reads a spreadsheet's day number, or a time of day that as a number has lost its zero. */
  private void fiveDigits(long number, ParsedTime into) {
    long time = dayFraction();
    if (!in.done()) {
      return;
    }
    if (time > 0) {
      into.set(false, (number - SPREADSHEET_EPOCH) * Micros.DAY + time);
    } else if (expectsTimeOfDay) {
      timeOfDayAlone(compactClock(number), into);
    } else {
      into.setDate(number - SPREADSHEET_EPOCH);
    }
  }

  /** Reads a printed fraction of a day, which is good to a millisecond at best. */
  private long dayFraction() {
    return Math.round(in.fraction(9) * 0.0864) * 1_000;
  }

  private void epoch(long micros, ParsedTime into) {
    if (in.done()) {
      into.set(true, micros);
    }
  }

  private void compact(long number, long fraction, ParsedTime into) {
    long day = DateReader.compactDay(number / 1_000_000);
    long time = compactClock(number % 1_000_000);
    if (day != INVALID && time != INVALID) {
      zones.read(day * Micros.DAY + time + fraction, into);
    }
  }

  private void timeOfDayAlone(long time, ParsedTime into) {
    if (time != INVALID) {
      zones.read(time, into);
      if (into.kind != ParsedTime.Kind.UNREADABLE) {
        into.kind = ParsedTime.Kind.TIME_OF_DAY;
      }
    }
  }

  /** Reads on after the first number of a time of day, and returns the time since midnight. */
  private long timeOfDay(long first, int digits) {
    long hour = first;
    long minute;
    long second = 0;
    long fraction = 0;
    if (digits == 6) {
      second = first % 100;
      minute = first / 100 % 100;
      hour = first / 10_000;
      fraction = in.fraction(6);
    } else {
      int mark = in.peek();
      if (digits == 0 || digits > 2 || !(in.take(':') || in.take('.'))) {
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
    boolean morning = in.takeWord("am") || in.takeWord("a.m.");
    if (!morning && !in.takeWord("pm") && !in.takeWord("p.m.")) {
      return hour;
    }
    return hour > 12 ? -1 : hour % 12 + (morning ? 0 : 12);
  }

  private static long compactClock(long number) {
    return clock(number / 10_000, number / 100 % 100, number % 100);
  }

  private static long clock(long hour, long minute, long second) {
    long seconds = hour * 3_600 + minute * 60 + second;
    // 24:00:00 is the end of the day, and second 60 a leap second.
    boolean valid = hour >= 0 && minute < 60 && second <= 60 && seconds <= 86_400;
    return valid ? seconds * Micros.SECOND : INVALID;
  }
}
