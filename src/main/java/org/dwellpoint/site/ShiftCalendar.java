package org.dwellpoint.site;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * A warehouse's time zone, its weekly shifts, and the dates that depart from them. The weekly
 * shifts do not overlap, and a name runs once a day.
 */
public record ShiftCalendar(ZoneId zone, List<Shift> shifts, Map<LocalDate, SpecialDay> specialDays)
    implements Serializable {
  public ShiftCalendar {
    shifts = shifts.stream().sorted(Comparator.comparing(Shift::start)).toList();
    specialDays = Map.copyOf(specialDays);
  }

  /** Creates a calendar in which every week is the same. */
  public ShiftCalendar(ZoneId zone, List<Shift> shifts) {
    this(zone, shifts, Map.of());
  }

  /** Returns the same weekly shifts with the given special days. */
  public ShiftCalendar withSpecialDays(Map<LocalDate, SpecialDay> days) {
    return new ShiftCalendar(zone, shifts, days);
  }

  public boolean isClosed(LocalDate day) {
    return specialDays.get(day) == SpecialDay.CLOSED;
  }

  public boolean isUnusual(LocalDate day) {
    return specialDays.get(day) == SpecialDay.UNUSUAL;
  }

  /**
   * Returns the shifts that start on the days from {@code first} to before {@code end}, in order.
   * Where a day is run as another weekday, a night shift can reach into the next day's first shift;
   * it then ends when that one starts.
   */
  public List<ShiftRun> runs(LocalDate first, LocalDate end) {
    return runs(first, end, false);
  }

  /** Returns the shifts that would start on those days if they were not closed, in order. */
  public List<ShiftRun> cancelledRuns(LocalDate first, LocalDate end) {
    return runs(first, end, true);
  }

  /** Returns the start of a local day. */
  public Instant midnight(LocalDate day) {
    return reached(day.atStartOfDay());
  }

  private List<ShiftRun> runs(LocalDate first, LocalDate end, boolean closed) {
    List<ShiftRun> runs = new ArrayList<>();
    for (LocalDate day = first; day.isBefore(end); day = day.plusDays(1)) {
      if (isClosed(day) != closed) {
        continue;
      }
      DayOfWeek weekday = weekday(day);
      for (Shift shift : shifts) {
        if (shift.days().contains(weekday)) {
          Instant start = reached(day.atTime(shift.start()));
          runs.add(
              new ShiftRun(
                  shift.name(), day, start, reached(end(shift, day)), weekday, isUnusual(day)));
        }
      }
    }
    return runs;
  }

  private LocalDateTime end(Shift shift, LocalDate day) {
    if (!shift.endsNextDay()) {
      return day.atTime(shift.end());
    }
    LocalDate next = day.plusDays(1);
    for (Shift following : shifts) {
      if (following.start().isBefore(shift.end())
          && following.days().contains(weekday(next))
          && !isClosed(next)) {
        return next.atTime(following.start());
      }
    }
    return next.atTime(shift.end());
  }

  private DayOfWeek weekday(LocalDate day) {
    SpecialDay special = specialDays.get(day);
    return special == null ? day.getDayOfWeek() : special.weekday(day);
  }

  /** Returns the first moment at which the wall clock shows this time or has jumped past it. */
  private Instant reached(LocalDateTime time) {
    ZoneOffsetTransition change = zone.getRules().getTransition(time);
    return change != null && change.isGap() ? change.getInstant() : time.atZone(zone).toInstant();
  }
}
