package org.dwellpoint.report;

import static java.util.stream.Collectors.groupingBy;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.table.ScheduleRow;

/**
 * The part of the schedule that the page shows. Of each warehouse that is the plan of the run that
 * wrote its last day, with earlier days to fill a week, and at most {@link Report#MOST_DAYS} days.
 *
 * @param rows by day, within a day as stored
 * @param partial whether days were left out
 */
record PublishedPlans(List<ScheduleRow> rows, boolean partial) {
  private static final int WEEK = 7;

  /** Reads the days; with {@code fromFirst} it keeps the first of them instead of the last plan. */
  static PublishedPlans read(
      OutputReader output, List<LocalDate> days, boolean fromFirst, Predicate<String> wanted) {
    Map<String, ShownDays> byWarehouse = new TreeMap<>();
    for (int i = days.size() - 1; i >= 0; i--) {
      output.schedule(days.get(i)).stream()
          .filter(row -> wanted.test(row.warehouse()))
          .collect(groupingBy(ScheduleRow::warehouse))
          .forEach(
              (warehouse, rows) ->
                  byWarehouse
                      .computeIfAbsent(warehouse, unused -> new ShownDays(rows.get(0)))
                      .offer(rows, fromFirst));
    }
    return new PublishedPlans(
        byWarehouse.values().stream()
            .flatMap(shown -> shown.days.stream())
            .flatMap(List::stream)
            .toList(),
        byWarehouse.values().stream().anyMatch(shown -> shown.partial));
  }

  /** One warehouse's days, which are offered latest first. */
  private static final class ShownDays {
    final Deque<List<ScheduleRow>> days = new ArrayDeque<>();
    private final ScheduleRow latest;
    private boolean closed;
    boolean partial;

    ShownDays(ScheduleRow latest) {
      this.latest = latest;
    }

    void offer(List<ScheduleRow> day, boolean always) {
      ScheduleRow row = day.get(0);
      closed |=
          !always
              && !row.runId().equals(latest.runId())
              && !row.shiftDate().plusDays(WEEK).isAfter(latest.shiftDate());
      if (!closed) {
        days.addFirst(day);
      }
      partial |= closed || days.size() > Report.MOST_DAYS;
      if (days.size() > Report.MOST_DAYS) {
        days.removeLast();
      }
    }
  }
}
