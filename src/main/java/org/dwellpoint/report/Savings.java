package org.dwellpoint.report;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.dwellpoint.publish.ScheduleRow;
import org.jspecify.annotations.Nullable;

/**
 * The schedule against the best rule that needs no schedule.
 *
 * @param policies quickest first
 * @param gain seconds a request
 * @param replay null where the figures are the model's own
 */
record Savings(
    List<Policy> policies,
    String rule,
    double ruleMean,
    double gain,
    Verdict verdict,
    @Nullable Replay replay) {
  static final String SCHEDULE = "schedule";
  static final List<String> RULES = List.of("input", "center", "stay", "input_after_storage");

  /** A difference under this share of the rule's time is not worth changing a controller for. */
  private static final double NEGLIGIBLE = 0.01;

  enum Verdict {
    BETTER,
    /** The gain may be chance. */
    UNSURE,
    SAME,
    WORSE
  }

  /** Seconds, and metres driven to dwell points, both for the mean request. */
  record Policy(String name, double mean, double reposition) {}

  /** What was replayed; the gain's 90% interval reaches {@code margin} seconds to each side. */
  record Replay(long requests, String first, String last, @Nullable Double margin) {}

  /** Returns the quickest of the fixed rules, of which there must be one. */
  static Policy bestRule(List<Policy> policies) {
    return policies.stream()
        .filter(policy -> RULES.contains(policy.name()))
        .min(Comparator.comparingDouble(Policy::mean))
        .orElseThrow();
  }

  /** Compares policies, the first of which is the schedule. */
  static Savings of(List<Policy> policies, @Nullable Replay replay) {
    Policy rule = bestRule(policies);
    double gain = rule.mean() - policies.get(0).mean();
    Verdict verdict = verdict(gain, NEGLIGIBLE * rule.mean(), replay);
    List<Policy> ranked =
        policies.stream().sorted(Comparator.comparingDouble(Policy::mean)).toList();
    return new Savings(ranked, rule.name(), rule.mean(), gain, verdict, replay);
  }

  /** Returns what the model expects, with each row counting once, or null for no rows. */
  static @Nullable Savings modelled(List<ScheduleRow> rows) {
    if (rows.isEmpty()) {
      return null;
    }
    return of(
        List.of(
            mean(SCHEDULE, rows, ScheduleRow::expectedResponse),
            mean("input", rows, ScheduleRow::inputResponse),
            mean("center", rows, ScheduleRow::centerResponse)),
        null);
  }

  /** Of a replay this says what the console of {@code dwell backtest} says. */
  private static Verdict verdict(double gain, double negligible, @Nullable Replay replay) {
    double margin =
        replay == null
            ? negligible
            : Objects.requireNonNullElse(replay.margin(), Double.POSITIVE_INFINITY);
    if (gain + margin < 0) {
      return Verdict.WORSE;
    }
    if (gain <= negligible) {
      return Verdict.SAME;
    }
    return gain > margin ? Verdict.BETTER : Verdict.UNSURE;
  }

  private static Policy mean(
      String name, List<ScheduleRow> rows, ToDoubleFunction<ScheduleRow> seconds) {
    return new Policy(name, rows.stream().mapToDouble(seconds).average().orElseThrow(), 0);
  }
}
