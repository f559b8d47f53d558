package org.dwellpoint.ingest.time;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.dwellpoint.job.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * Reads the date at the start of a time as days since 1970, and notes how day and month are
 * ordered.
 */
public final class DateReader {
  static final long INVALID = Long.MIN_VALUE;

  private final TextScanner in;
  private final @Nullable DateOrder order;
  private final Set<DateOrder> evidence = EnumSet.noneOf(DateOrder.class);
  private boolean needsOrder;
  private boolean ambiguous;
  private long lastDate = INVALID;
  private long lastDay;

  DateReader(TextScanner in, @Nullable DateOrder order) {
    this.in = in;
    this.order = order;
  }

  /** Returns the orders proven by dates seen so far, such as 13/02/2025, where none was given. */
  public Set<DateOrder> evidence() {
    return evidence;
  }

  /** Returns whether a date seen so far was valid both ways, where no order was given. */
  public boolean needsOrder() {
    return needsOrder;
  }

  /** Returns whether the date last read could be either of two days, and forgets it. */
  boolean takeAmbiguity() {
    boolean was = ambiguous;
    ambiguous = false;
    return was;
  }

  long compactDay(long number) {
    return day(number / 10_000, number / 100 % 100, number % 100);
  }

  long yearFirst(long year) {
    char mark = in.peek();
    if (!(in.take('-') || in.take('/') || in.take('.') || in.take('年'))) {
      return INVALID;
    }
    long month = in.number();
    if (!in.take(mark == '年' ? '月' : mark)) {
      return INVALID;
    }
    long dayOfMonth = in.number();
    in.take('日');
    return day(year, month, dayOfMonth);
  }

  long yearLast(long first) {
    char mark = in.peek();
    if (!(in.take('.') || in.take('/') || in.take('-') || in.take(' '))) {
      return INVALID;
    }
    if (in.atLetter()) {
      int month = monthName();
      return in.take(mark) ? day(year(), month, first) : INVALID;
    }
    long second = in.number();
    if (mark == ' ' || !in.take(mark)) {
      return INVALID;
    }
    long year = year();
    if (order != null) {
      return order == DateOrder.DAY_FIRST ? day(year, second, first) : day(year, first, second);
    }
    if (mark == '.') {
      // No locale writes month.day.year.
      return day(year, second, first);
    }
    long dayFirst = day(year, second, first);
    long monthFirst = day(year, first, second);
    if (dayFirst != INVALID && monthFirst != INVALID) {
      ambiguous = first != second;
      needsOrder = true;
    } else if (dayFirst != monthFirst) {
      evidence.add(dayFirst == INVALID ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST);
    }
    return Math.max(dayFirst, monthFirst);
  }

  long monthNameFirst() {
    int month = monthName();
    in.spaces();
    long dayOfMonth = in.number();
    in.take(',');
    in.spaces();
    return day(year(), month, dayOfMonth);
  }

  private int monthName() {
    String word = in.word().toUpperCase(Locale.ROOT);
    for (Month month : Month.values()) {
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

  long day(long year, long month, long day) {
    if (year < 0 || month < 1 || month > 12 || day < 1 || day > 31) {
      return INVALID;
    }
    long date = (year * 16 + month) * 32 + day;
    if (date != lastDate) {
      if (day > Month.of((int) month).length(Year.isLeap(year))) {
        return INVALID;
      }
      lastDay = LocalDate.of((int) year, (int) month, (int) day).toEpochDay();
      lastDate = date;
    }
    return lastDay;
  }
}
