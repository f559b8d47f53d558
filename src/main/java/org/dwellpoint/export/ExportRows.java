package org.dwellpoint.export;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.store.PlannedDay;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.ScheduleRow;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows to export, a day at a time.
 *
 * @param now if given, only the shifts that have not ended by this moment are kept
 */
public record ExportRows(OutputReader output, @Nullable Instant now) {
  /** In any zone, a shift has ended by the start of the third day in UTC after its own. */
  private static final int DAYS_A_SHIFT_REACHES = 2;

  private record ListKey(String warehouse, String aisle, String shift) {
    ListKey(RuleRow row) {
      this(row.warehouse(), row.aisle(), row.shift());
    }
  }

  /** Returns whether a day can have rows to keep, so that years of old days need not be read. */
  public boolean mayKeep(LocalDate day) {
    return now == null
        || !day.plusDays(DAYS_A_SHIFT_REACHES).isBefore(LocalDate.ofInstant(now, ZoneOffset.UTC));
  }

  public List<ScheduleRow> schedule(LocalDate day) {
    return output.schedule(day).stream().filter(row -> keeps(row.endsAt())).toList();
  }

  /**
   * Returns a day's lists of rules. A list is kept whole, also the rows for hours that have passed.
   *
   * @param stale is told each warehouse whose rules are missing or older than its schedule
   */
  public List<RuleRow> rules(LocalDate day, Consumer<String> stale) {
    PlannedDay plan = output.plan(day);
    Set<String> unmatched = plan.warehousesWithStaleRules();
    plan.schedule().stream()
        .filter(row -> keeps(row.endsAt()))
        .map(ScheduleRow::warehouse)
        .filter(unmatched::contains)
        .forEach(stale);
    Set<ListKey> kept =
        plan.rules().stream()
            .filter(row -> keeps(row.endsAt()))
            .map(ListKey::new)
            .collect(Collectors.toSet());
    return plan.rules().stream().filter(row -> kept.contains(new ListKey(row))).toList();
  }

  private boolean keeps(Instant end) {
    return now == null || end.isAfter(now);
  }
}
