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
import org.apache.commons.math3.distribution.TDistribution;
import org.dwellpoint.publish.BacktestRow;
import org.dwellpoint.publish.Output;
import org.jspecify.annotations.Nullable;

/** The {@code backtest} table, summed one day at a time so that its size does not matter. */
final class Backtests {
  private static final List<String> POLICIES =
      Stream.concat(Stream.of(Savings.SCHEDULE, "closed_form"), Savings.RULES.stream()).toList();

  private final Totals all = new Totals();
  private final Map<String, Totals> warehouses = new HashMap<>();
  private final Map<AisleKey, Totals> aisles = new HashMap<>();
  private final Map<String, String> lastRuns = new HashMap<>();

  private Backtests() {}

  static Backtests read(Output output, Predicate<String> wanted) {
    Backtests sums = new Backtests();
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

  /** Sums over shifts, with the moments from which the gain's interval follows. */
  private static final class Totals {
    private final Sums sums = new Sums();
    private final double[] savedSquared = new double[POLICIES.size()];
    private final double[] savedTimesRequests = new double[POLICIES.size()];
    private double requestsSquared;
    private int shifts;
    private LocalDate first = LocalDate.MAX;
    private LocalDate last = LocalDate.MIN;

    /** Adds a shift. Days come in order. */
    void add(LocalDate day, Sums shift) {
      double requests = (double) shift.requests[0];
      if (requests == 0) {
        return;
      }
      first = shifts++ == 0 ? day : first;
      last = day;
      requestsSquared += requests * requests;
      for (int policy = 0; policy < POLICIES.size(); policy++) {
        sums.requests[policy] += shift.requests[policy];
        sums.seconds[policy] += shift.seconds[policy];
        sums.metres[policy] += shift.metres[policy];
        double saved = shift.seconds[policy] - shift.seconds[0];
        savedSquared[policy] += saved * saved;
        savedTimesRequests[policy] += saved * requests;
      }
    }

    @Nullable Savings savings() {
      long requests = sums.requests[0];
      List<Savings.Policy> policies = new ArrayList<>();
      for (int policy = 0; policy < POLICIES.size(); policy++) {
        if (requests > 0 && sums.requests[policy] == requests) {
          policies.add(
              new Savings.Policy(
                  POLICIES.get(policy),
                  sums.seconds[policy] / requests,
                  sums.metres[policy] / requests));
        }
      }
      if (policies.stream().noneMatch(policy -> Savings.RULES.contains(policy.name()))) {
        return null;
      }
      Double margin = margin(POLICIES.indexOf(Savings.bestRule(policies).name()));
      return Savings.of(
          policies, new Savings.Replay(requests, first.toString(), last.toString(), margin));
    }

    /** As on the console of {@code dwell backtest}, a shift is one observation. */
    private @Nullable Double margin(int rule) {
      if (shifts < 2) {
        return null;
      }
      double gain = (sums.seconds[rule] - sums.seconds[0]) / sums.requests[0];
      double squares =
          savedSquared[rule] - 2 * gain * savedTimesRequests[rule] + gain * gain * requestsSquared;
      double error = Math.sqrt(Math.max(0, squares) * shifts / (shifts - 1)) / sums.requests[0];
      return error * new TDistribution(null, shifts - 1).inverseCumulativeProbability(0.95);
    }
  }
}
