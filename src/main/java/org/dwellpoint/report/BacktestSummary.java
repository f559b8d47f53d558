package org.dwellpoint.report;

import static java.util.stream.Collectors.groupingBy;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.table.BacktestRow;
import org.dwellpoint.score.ReplayTotals;
import org.jspecify.annotations.Nullable;

/** The {@code backtest} table, summed one day at a time so that its size does not matter. */
final class BacktestSummary {
  private final ReplayTotals all = new ReplayTotals();
  private final Map<String, ReplayTotals> warehouses = new HashMap<>();
  private final Map<AisleKey, ReplayTotals> aisles = new HashMap<>();
  private final Map<String, String> lastRuns = new HashMap<>();

  private BacktestSummary() {}

  static BacktestSummary read(OutputReader output, Predicate<String> wanted) {
    BacktestSummary sums = new BacktestSummary();
    for (LocalDate day : output.backtestDays()) {
      List<BacktestRow> rows =
          output.backtest(day).stream().filter(row -> wanted.test(row.warehouse())).toList();
      rows.forEach(row -> sums.lastRuns.put(row.warehouse(), row.runId()));
      sums.all.addDay(rows);
      addByKey(rows, BacktestRow::warehouse, sums.warehouses);
      addByKey(rows, row -> new AisleKey(row.warehouse(), row.aisle()), sums.aisles);
    }
    return sums;
  }

  Set<AisleKey> aisles() {
    return aisles.keySet();
  }

  /** Returns the run that replayed each warehouse's last day. */
  Map<String, String> lastRuns() {
    return lastRuns;
  }

  @Nullable Savings overall() {
    return Savings.replayed(all);
  }

  @Nullable Savings of(String warehouse) {
    return Savings.replayed(warehouses.getOrDefault(warehouse, new ReplayTotals()));
  }

  @Nullable Savings of(AisleKey aisle) {
    return Savings.replayed(aisles.getOrDefault(aisle, new ReplayTotals()));
  }

  private static <K> void addByKey(
      List<BacktestRow> rows, Function<BacktestRow, K> key, Map<K, ReplayTotals> totals) {
    rows.stream()
        .collect(groupingBy(key))
        .forEach((of, own) -> totals.computeIfAbsent(of, unused -> new ReplayTotals()).addDay(own));
  }
}
