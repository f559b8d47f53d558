package org.dwellpoint.output.store;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.ScheduleRow;

/** One day of the two tables that {@code dwell plan} writes. */
public record PlannedDay(List<ScheduleRow> schedule, List<RuleRow> rules) {
  /**
   * Returns the warehouses whose rules do not come from the run that wrote their schedule, or that
   * have only one of the two. That is what a run leaves when it stops between the day's two files,
   * and what release 1.0.0 leaves, since it writes no rules.
   */
  public SortedSet<String> warehousesWithStaleRules() {
    Map<String, Set<String>> scheduled =
        schedule.stream()
            .collect(groupingBy(ScheduleRow::warehouse, mapping(ScheduleRow::runId, toSet())));
    Map<String, Set<String>> ruled =
        rules.stream().collect(groupingBy(RuleRow::warehouse, mapping(RuleRow::runId, toSet())));
    SortedSet<String> stale = new TreeSet<>(scheduled.keySet());
    stale.addAll(ruled.keySet());
    stale.removeIf(warehouse -> Objects.equals(scheduled.get(warehouse), ruled.get(warehouse)));
    return stale;
  }
}
