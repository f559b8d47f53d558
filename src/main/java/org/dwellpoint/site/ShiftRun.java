package org.dwellpoint.site;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;

/**
 * One shift on one day.
 *
 * @param date the day on which it starts
 * @param weekday the weekday as which it is forecast and learned: the date's own, unless the
 *     calendar runs that date as another
 * @param unusual whether the calendar keeps it out of the history
 */
public record ShiftRun(
    String shift, LocalDate date, Instant start, Instant end, DayOfWeek weekday, boolean unusual)
    implements Serializable {
  /** Creates a run on an ordinary day. */
  public ShiftRun(String shift, LocalDate date, Instant start, Instant end) {
    this(shift, date, start, end, date.getDayOfWeek(), false);
  }
}
