package org.dwellpoint.io.sheet;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * One value of a small table, as text without padding.
 *
 * @param numeric whether the file stores it as a number, so that its point is a decimal point
 * @param date the day, if the file stores the value as a date or as a timestamp at midnight
 */
public record Cell(String text, boolean numeric, @Nullable LocalDate date) {
  public static final Cell BLANK = new Cell("", false);

  public Cell(String text, boolean numeric) {
    this(text, numeric, null);
  }

  static Cell of(String text) {
    return new Cell(Names.strip(text), false);
  }

  /** Writes 7.0 as 7, since it may be an identifier. */
  static Cell of(BigDecimal number) {
    BigDecimal shortest = number.stripTrailingZeros();
    return new Cell(
        Math.abs(shortest.scale()) > 30 ? shortest.toString() : shortest.toPlainString(), true);
  }

  /** Excel turns a typed 1.5 or 1-5 into a date, so the text must pass for no number or time. */
  static Cell of(LocalDate date) {
    return new Cell("the date " + date, false, date);
  }

  /** A timestamp without a zone stands for its time of day, and at midnight also for its date. */
  static Cell of(LocalDateTime time) {
    boolean midnight = time.toLocalTime().equals(LocalTime.MIDNIGHT);
    return new Cell(time.toLocalTime().toString(), false, midnight ? time.toLocalDate() : null);
  }

  /** A time since midnight stands for the time of day that it reaches, so 24:00 is 00:00. */
  static Cell ofSeconds(long seconds) {
    return of(LocalTime.MIDNIGHT.plusSeconds(seconds).toString());
  }

  public boolean isBlank() {
    return text.isEmpty();
  }
}
