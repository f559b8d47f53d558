package org.dwellpoint.run;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dwellpoint.ingest.DailyCounts;
import org.dwellpoint.output.table.RunRow.Warning;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.dwellpoint.site.Micros;

/**
 * Finds the days and aisles of one warehouse that have far fewer requests than usual, as they do
 * when an export was cut short or a file is missing.
 *
 * <p>A day is compared with its peers: the other days with as many working hours and, where there
 * are enough, the same weekday. It is thin if it has under a quarter of their median, under half of
 * their lower quartile, which spares a series that is erratic anyway, and lies five standard
 * deviations of a Poisson count below the median, which spares a small one.
 */
final class PlausibleVolume {
  private static final int THIN_DAY_DIVISOR = 4;

  /** Aisles differ from each other more than days do. */
  private static final int THIN_AISLE_DIVISOR = 10;

  private static final int STANDARD_DEVIATIONS = 5;
  private static final int FEWEST_PEERS = 2;
  private static final int SHOWN = 5;

  private final RunScope scope;
  private final int warehouse;
  private final String name;
  private final DailyCounts counts;

  /** The units of {@link #counts} that belong to the warehouse. */
  private final int[] units;

  private final long[] totals;

  /**
   * A day on which shifts ran as usual.
   *
   * @param index counted from the first day of the window
   * @param weekday the weekday whose shifts ran
   */
  private record WorkingDay(int index, LocalDate date, DayOfWeek weekday, long workingHours) {
    boolean isWeekend() {
      return weekday.compareTo(DayOfWeek.SATURDAY) >= 0;
    }
  }

  private record ThinDay(WorkingDay day, long requests, long usual) {
    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%s (%,d, usually %,d)", day.date(), requests, usual);
    }
  }

  PlausibleVolume(RunScope scope, int warehouse, DailyCounts counts) {
    this.scope = scope;
    this.warehouse = warehouse;
    this.counts = counts;
    name = scope.warehouse(warehouse).name();
    int first = scope.firstAisle(warehouse);
    units =
        counts.isByAisle()
            ? IntStream.range(first, first + scope.warehouse(warehouse).aisles().size()).toArray()
            : new int[] {warehouse};
    totals = new long[counts.days()];
    Arrays.setAll(totals, day -> Arrays.stream(units).mapToLong(u -> counts.on(u, day)).sum());
  }

  long requests() {
    return Arrays.stream(totals).sum();
  }

  long outsideShifts() {
    return Arrays.stream(units).mapToLong(counts::outsideShifts).sum();
  }

  List<Warning> warnings() {
    if (requests() == 0) {
      return List.of();
    }
    List<WorkingDay> days = workingDays();
    List<WorkingDay> silentSince =
        days.stream().filter(day -> day.index() > lastBusy(totals)).toList();
    if (silentSince.size() >= LogAssessment.STALE_WORKING_DAYS) {
      // The warning of a stale log covers these.
      days.removeAll(silentSince);
    }
    List<Warning> warnings = new ArrayList<>();
    List<ThinDay> thin = thinDays(totals, days);
    if (!thin.isEmpty()) {
      warnings.add(
          new Warning(
              name,
              "thin_day",
              name
                  + " has far fewer requests than usual on "
                  + list(thin, ", ")
                  + ". Check that the export is complete. If the day was special, mark it as"
                  + " closed or unusual in the job's calendar."));
    }
    thin.forEach(day -> days.remove(day.day()));
    List<String> aisles = units.length > 1 ? thinAisles(days) : List.of();
    if (!aisles.isEmpty()) {
      warnings.add(
          new Warning(
              name,
              "thin_aisle",
              name
                  + " has far fewer requests than usual in "
                  + list(aisles, "; ")
                  + ". Unless the crane stood still, check that the export is complete."));
    }
    return warnings;
  }

  private List<String> thinAisles(List<WorkingDay> days) {
    long[][] byAisle = new long[units.length][totals.length];
    long[] sums = new long[units.length];
    for (int i = 0; i < units.length; i++) {
      int unit = units[i];
      Arrays.setAll(byAisle[i], day -> counts.on(unit, day));
      sums[i] = Arrays.stream(byAisle[i]).sum();
    }
    long[] sorted = Arrays.stream(sums).sorted().toArray();
    long typical = sorted[(sorted.length - 1) / 2];
    List<String> found = new ArrayList<>();
    for (int i = 0; i < units.length; i++) {
      String aisle = "aisle " + scope.aisle(units[i]).name();
      List<ThinDay> thin = thinDays(byAisle[i], days);
      if (!thin.isEmpty()) {
        int more = thin.size() - 1;
        found.add(
            aisle
                + " on "
                + thin.get(0)
                + (more == 0 ? "" : " and " + more + (more == 1 ? " later day" : " later days")));
      } else if (isFarBelow(sums[i], typical, THIN_AISLE_DIVISOR)) {
        found.add(
            String.format(
                Locale.ROOT, "%s (%,d, a typical aisle has %,d)", aisle, sums[i], typical));
      }
    }
    return found;
  }

  private static List<ThinDay> thinDays(long[] requests, List<WorkingDay> days) {
    // The silence after a log has stopped must not become what is usual.
    int last = lastBusy(requests);
    long most = Arrays.stream(requests).max().orElse(0);
    List<ThinDay> thin = new ArrayList<>();
    for (WorkingDay day : days) {
      long own = requests[day.index()];
      if (!isFarBelow(own, most, THIN_DAY_DIVISOR)) {
        continue;
      }
      long[] peers =
          peers(day, days, last).stream().mapToLong(p -> requests[p.index()]).sorted().toArray();
      if (peers.length > 0) {
        long median = peers[(peers.length - 1) / 2];
        if (isFarBelow(own, median, THIN_DAY_DIVISOR) && 2 * own < peers[(peers.length - 1) / 4]) {
          thin.add(new ThinDay(day, own, median));
        }
      }
    }
    return thin;
  }

  /** Returns the days most like one day, of those up to the given index; none if too few. */
  private static List<WorkingDay> peers(WorkingDay day, List<WorkingDay> days, int last) {
    // A clock change adds or removes an hour.
    List<WorkingDay> alike =
        days.stream()
            .filter(other -> other.index() != day.index() && other.index() <= last)
            .filter(other -> Math.abs(other.workingHours() - day.workingHours()) <= 1)
            .toList();
    List<WorkingDay> sameWeekday = where(alike, other -> other.weekday() == day.weekday());
    if (sameWeekday.size() > FEWEST_PEERS) {
      return sameWeekday;
    }
    List<WorkingDay> samePartOfWeek = where(alike, other -> other.isWeekend() == day.isWeekend());
    return alike.size() < FEWEST_PEERS ? List.of() : samePartOfWeek;
  }

  private static boolean isFarBelow(long count, long usual, int divisor) {
    return count * divisor < usual
        && usual - count > STANDARD_DEVIATIONS * Math.sqrt((double) usual);
  }

  /** Returns the ordinary working days after the log's first, which it may cover only in part. */
  private List<WorkingDay> workingDays() {
    ShiftTimeline timeline = scope.timeline(warehouse);
    int historyDays = scope.job().historyDays();
    long[] working = new long[totals.length];
    for (ShiftTimeline.Segment segment = timeline.segment(timeline.start());
        segment != null;
        segment = timeline.segment(segment.end())) {
      working[historyDays + segment.day()] +=
          segment.isLearned() ? segment.end() - segment.start() : 0;
    }
    Map<LocalDate, DayOfWeek> weekdays = new HashMap<>();
    timeline.runs().stream()
        .filter(run -> !run.unusual())
        .forEach(run -> weekdays.put(run.date(), run.weekday()));
    int first = IntStream.range(0, totals.length).filter(day -> totals[day] > 0).min().orElse(0);
    List<WorkingDay> days = new ArrayList<>();
    for (int index = first + 1; index < totals.length; index++) {
      LocalDate date = scope.from(warehouse).plusDays((long) index - historyDays);
      DayOfWeek weekday = weekdays.get(date);
      if (weekday != null) {
        days.add(
            new WorkingDay(
                index, date, weekday, Math.round(working[index] / (double) Micros.HOUR)));
      }
    }
    return days;
  }

  private static int lastBusy(long[] requests) {
    return IntStream.range(0, requests.length).filter(day -> requests[day] > 0).max().orElse(-1);
  }

  private static List<WorkingDay> where(List<WorkingDay> days, Predicate<WorkingDay> test) {
    return days.stream().filter(test).toList();
  }

  private static String list(List<?> items, String separator) {
    return items.stream().limit(SHOWN).map(Object::toString).collect(Collectors.joining(separator))
        + (items.size() > SHOWN ? " and " + (items.size() - SHOWN) + " more" : "");
  }
}
