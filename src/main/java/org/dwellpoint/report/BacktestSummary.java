package org.dwellpoint.report;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.table.BacktestRow;
import org.dwellpoint.score.Gain;
import org.dwellpoint.score.Policy;
import org.jspecify.annotations.Nullable;

/** The {@code backtest} table, summed one day at a time so that its size does not matter. */
final class BacktestSummary {
  private static final List<String> POLICIES = Stream.of(Policy.values()).map(Policy::key).toList();

  private final Totals all = new Totals();
  private final Map<String, Totals> warehouses = new HashMap<>();
  private final Map<AisleKey, Totals> aisles = new HashMap<>();
  private final Map<String, String> lastRuns = new HashMap<>();

  private BacktestSummary() {}

  static BacktestSummary read(OutputReader output, Predicate<String> wanted) {
    BacktestSummary sums = new BacktestSummary();
    for (LocalDate day : output.backtestDays()) {
      List<BacktestRow> rows =
          output.backtest(day).stream().filter(row -> wanted.test(row.warehouse())).toList();
      rows.forEach(row -> sums.lastRuns.put(row.warehouse(), row.runId()));
      byShift(rows, BacktestRow::warehouse)
          .forEach(
              (key, shift) -> {
                sums.all.add(day, shift);
                sums.warehouses.computeIfAbsent(key.of(), unused -> new Totals()).add(day, shift);
              });
      byShift(rows, row -> new AisleKey(row.warehouse(), row.aisle()))
          .forEach(
              (key, shift) ->
                  sums.aisles.computeIfAbsent(key.of(), unused -> new Totals()).add(day, shift));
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
    return all.savings();
  }

  @Nullable Savings of(String warehouse) {
    return warehouses.getOrDefault(warehouse, new Totals()).savings();
  }

  @Nullable Savings of(AisleKey aisle) {
    return aisles.getOrDefault(aisle, new Totals()).savings();
  }

  private record ShiftKey<K>(K of, String shift) {}

  private static <K> Map<ShiftKey<K>, Sums> byShift(
      List<BacktestRow> rows, Function<BacktestRow, K> key) {
    Map<ShiftKey<K>, Sums> shifts = new HashMap<>();
    for (BacktestRow row : rows) {
      Sums sums =
          shifts.computeIfAbsent(new ShiftKey<>(key.apply(row), row.shift()), unused -> new Sums());
      int policy = POLICIES.indexOf(row.policy());
      if (policy >= 0 && row.meanResponse() != null) {
        sums.requests[policy] += row.requests();
        sums.seconds[policy] += row.requests() * row.meanResponse();
        sums.metres[policy] += row.reposition();
      }
    }
    return shifts;
  }

  /** Sums by position in {@link #POLICIES}, whose first is the schedule. */
  private static final class Sums {
    final long[] requests = new long[POLICIES.size()];
    final double[] seconds = new double[POLICIES.size()];
    final double[] metres = new double[POLICIES.size()];
  }

  /** Sums over shifts, with the schedule's gain against each policy. */
  private static final class Totals {
    private final Sums sums = new Sums();
    private final List<Gain.Meter> against =
        Stream.generate(Gain.Meter::new).limit(POLICIES.size()).toList();
    private LocalDate first = LocalDate.MAX;
    private LocalDate last = LocalDate.MIN;

    /** Adds a shift. Days come in order. */
    void add(LocalDate day, Sums shift) {
      double requests = (double) shift.requests[0];
      if (requests == 0) {
        return;
      }
      first = day.isBefore(first) ? day : first;
      last = day;

      for (int policy = 0; policy < POLICIES.size(); policy++) {
        sums.requests[policy] += shift.requests[policy];
        sums.seconds[policy] += shift.seconds[policy];
        sums.metres[policy] += shift.metres[policy];
        against.get(policy).add(requests, shift.seconds[policy], shift.seconds[0]);
      }
    }

    @Nullable Savings savings() {
      long requests = sums.requests[0];
      List<Savings.Result> policies = new ArrayList<>();
      for (int policy = 0; policy < POLICIES.size(); policy++) {
        if (requests > 0 && sums.requests[policy] == requests) {
          policies.add(
              new Savings.Result(
                  POLICIES.get(policy),
                  sums.seconds[policy] / requests,
                  sums.metres[policy] / requests));
        }
      }
      if (policies.stream().noneMatch(policy -> Savings.RULES.contains(policy.name()))) {
        return null;
      }
      Double margin =
          against.get(POLICIES.indexOf(Savings.bestRule(policies).name())).gain().margin();
      return Savings.of(
          policies, new Savings.Replay(requests, first.toString(), last.toString(), margin));
    }
  }
}
