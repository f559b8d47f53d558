package org.dwellpoint.ingest.time;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.EnumSet;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import org.dwellpoint.ingest.TwoDigitYears;
import org.dwellpoint.job.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * Reads the date at the start of a time as days since 1970, and notes how day, month and year seem
 * to be ordered.
 */
public final class DateReader {
  static final long INVALID = Long.MIN_VALUE;

  private static final byte[] YEAR_SIGN = TextScanner.utf8("年");
  private static final byte[] MONTH_SIGN = TextScanner.utf8("月");
  private static final byte[] DAY_SIGN = TextScanner.utf8("日");
  private static final Month[] MONTHS = Month.values();

  private final TextScanner in;
  private final @Nullable DateOrder order;
  private final Set<DateOrder> evidence = EnumSet.noneOf(DateOrder.class);
  private final TwoDigitYears twoDigitYears = new TwoDigitYears();
  private boolean sawYearLast;
  private boolean sawDots;
  private boolean needsOrder;
  private boolean ambiguous;

  DateReader(TextScanner in, @Nullable DateOrder order) {
    this.in = in;
    this.order = order;
  }

  /** Returns the orders proven by dates seen so far, such as 13/02/2025. */
  public Set<DateOrder> evidence() {
    return evidence;
  }

  /** Returns whether a date seen so far was valid both ways, where no order was given. */
  public boolean needsOrder() {
    return needsOrder;
  }

  /** Returns whether a date seen so far speaks against the order given, or needed one. */
  public boolean doubtsOrder() {
    if (order == null) {
      return needsOrder;
    }
    return order == DateOrder.DAY_FIRST
        ? evidence.contains(DateOrder.MONTH_FIRST)
        : evidence.contains(DateOrder.DAY_FIRST) || sawDots;
  }

  /** Returns whether any date was of the kind to which an order of day and month applies. */
  public boolean sawYearLast() {
    return sawYearLast;
  }

  public TwoDigitYears twoDigitYears() {
    return twoDigitYears;
  }

  /** Returns whether the date last read could be either of two days, and resets that flag. */
  boolean takeAmbiguity() {
    boolean was = ambiguous;
    ambiguous = false;
    return was;
  }

  /** Returns the day of a number such as 20250206. */
  static long compactDay(long number) {
    return day(number / 10_000, number / 100 % 100, number % 100);
  }

  /** Reads on after a year of four digits. */
  long yearFirst(long year) {
    int mark = in.peek();
    boolean signs = in.take(YEAR_SIGN);
    if (!(signs || in.take('-') || in.take('/') || in.take('.'))) {
      return INVALID;
    }
    int month = in.shortNumber();
    if (!(signs ? in.take(MONTH_SIGN) : in.take(mark))) {
      return INVALID;
    }
    int dayOfMonth = in.shortNumber();
    in.take(DAY_SIGN);
    return day(year, month, dayOfMonth);
  }

  /** Reads on after a day or a month. */
  long yearLast(long first) {
    int mark = in.peek();
    if (!(in.take('.') || in.take('/') || in.take('-') || in.take(' '))) {
      return INVALID;
    }
    if (in.atLetter()) {
      int month = monthName();
      return in.take(mark) ? day(year(), month, first) : INVALID;
    }
    long second = in.shortNumber();
    if (mark == ' ' || !in.take(mark)) {
      return INVALID;
    }
    long year = year();
    long day = choose(day(year, second, first), day(year, first, second), mark == '.');
    if (in.digits() == 2 && day != INVALID) {
      long reversed = day(2000 + first, second, year - 2000);
      twoDigitYears.add(
          day, reversed == INVALID ? OptionalLong.empty() : OptionalLong.of(reversed), (char) mark);
    }
    return day;
  }

  /** Reads a date such as Feb 6, 2025. */
  long monthNameFirst() {
    int month = monthName();
    in.spaces();
    int dayOfMonth = in.shortNumber();
    in.take(',');
    in.spaces();
    return day(year(), month, dayOfMonth);
  }

  private long choose(long dayFirst, long monthFirst, boolean dots) {
    if (dayFirst == INVALID && monthFirst == INVALID) {
      return INVALID;
    }
    sawYearLast = true;
    sawDots |= dots;
    boolean both = dayFirst != INVALID && monthFirst != INVALID;
    if (!both && !dots) {
      evidence.add(dayFirst == INVALID ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST);
    }
    if (order != null) {
      return order == DateOrder.DAY_FIRST ? dayFirst : monthFirst;
    }
    if (dots) {
      // No locale writes month.day.year.
      return dayFirst;
    }
    ambiguous = both && dayFirst != monthFirst;
    needsOrder |= both;
    return Math.max(dayFirst, monthFirst);
  }

  private int monthName() {
    String word = in.word().toUpperCase(Locale.ROOT);
    for (Month month : MONTHS) {
      if (word.length() >= 3 && month.name().startsWith(word)) {
        return month.getValue();
      }
    }
    return 0;
  }

  private long year() {
    long year = in.number();
    return switch (in.digits()) {
      case 2 -> 2000 + year;
      case 4 -> year;
      default -> -1;
    };
  }

  private static long day(long year, long month, long day) {
    if (year == 1900 && month == 1 && day == 0) {
      // How a spreadsheet shows the day of a cell that holds only a time.
      return day(1899, 12, 31);
    }
    if (year < 0
        || month < 1
        || month > 12
        || day < 1
        || day > MONTHS[(int) month - 1].length(Year.isLeap(year))) {
      return INVALID;
    }
    return LocalDate.of((int) year, (int) month, (int) day).toEpochDay();
  }
}
