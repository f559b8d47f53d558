package org.dwellpoint.site;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A warehouse's time zone and shifts. The shifts do not overlap, and a name runs once a day. */
public record ShiftCalendar(ZoneId zone, List<Shift> shifts) implements Serializable {
  public ShiftCalendar {
    shifts = shifts.stream().sorted(Comparator.comparing(Shift::start)).toList();
  }

  /**
   * Returns the shifts that start on the days from {@code first} to before {@code end}, in order.
   */
  public List<ShiftRun> runs(LocalDate first, LocalDate end) {
    List<ShiftRun> runs = new ArrayList<>();
    for (LocalDate day = first; day.isBefore(end); day = day.plusDays(1)) {
      for (Shift shift : shifts) {
        if (shift.days().contains(day.getDayOfWeek())) {
          LocalDate lastDay = shift.endsNextDay() ? day.plusDays(1) : day;
          runs.add(
              new ShiftRun(
                  shift.name(),
                  day,
                  reached(day.atTime(shift.start())),
                  reached(lastDay.atTime(shift.end()))));
        }
      }
    }
    return runs;
  }

  /** Returns the start of a local day. */
  public Instant midnight(LocalDate day) {
    return reached(day.atStartOfDay());
  }

  /** Returns the first moment at which the wall clock shows this time or has jumped past it. */
  private Instant reached(LocalDateTime time) {
    ZoneOffsetTransition change = zone.getRules().getTransition(time);
    return change != null && change.isGap() ? change.getInstant() : time.atZone(zone).toInstant();
  }
}
