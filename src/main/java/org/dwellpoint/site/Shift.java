package org.dwellpoint.site;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.Set;

/**
 * A weekly shift. It includes its start, excludes its end and belongs to the day it starts on. An
 * end at or before the start lies on the next day.
 */
public record Shift(String name, Set<DayOfWeek> days, LocalTime start, LocalTime end)
    implements Serializable {
  public Shift {
    days = Set.copyOf(days);
  }

  public boolean endsNextDay() {
    return !end.isAfter(start);
  }
}
