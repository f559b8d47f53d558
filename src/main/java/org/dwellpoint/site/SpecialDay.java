package org.dwellpoint.site;

import java.time.DayOfWeek;
import java.time.LocalDate;

/** How a date departs from a warehouse's weekly shifts. */
public enum SpecialDay {
  AS_MONDAY,
  AS_TUESDAY,
  AS_WEDNESDAY,
  AS_THURSDAY,
  AS_FRIDAY,
  AS_SATURDAY,
  AS_SUNDAY,
  /** No shift starts. */
  CLOSED,
  /** The usual shifts run and are planned, but nothing is learned from them. */
  UNUSUAL;

  /** Returns the day on which a weekday's shifts run, and are forecast and learned as its own. */
  public static SpecialDay as(DayOfWeek weekday) {
    return valueOf("AS_" + weekday.name());
  }

  /** Returns the weekday whose shifts a date has, or would have if it were not closed. */
  DayOfWeek weekday(LocalDate date) {
    return this == CLOSED || this == UNUSUAL
        ? date.getDayOfWeek()
        : DayOfWeek.valueOf(name().substring("AS_".length()));
  }
}
