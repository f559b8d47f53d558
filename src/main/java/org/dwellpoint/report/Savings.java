package org.dwellpoint.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.score.Gain;
import org.dwellpoint.score.Gain.Verdict;
import org.dwellpoint.score.Policy;
import org.jspecify.annotations.Nullable;

/**
 * The schedule against the best rule that needs no schedule.
 *
 * @param policies quickest first
 * @param gain seconds a request
 * @param replay null where the figures are the model's own
 */
record Savings(
    List<Result> policies,
    String rule,
    double ruleMean,
    double gain,
    Verdict verdict,
    @Nullable Replay replay) {
  static final List<String> RULES =
      Stream.of(Policy.values()).filter(Policy::isFixed).map(Policy::key).toList();

  /** Seconds, and metres driven to dwell points, both for the mean request. */
  record Result(String name, double mean, double reposition) {}

  /** What was replayed; the gain's 90% interval reaches {@code margin} seconds to each side. */
  record Replay(long requests, String first, String last, @Nullable Double margin) {}

  /** Returns the quickest of the fixed rules, of which there must be one. */
  static Result bestRule(List<Result> policies) {
    return policies.stream()
        .filter(policy -> RULES.contains(policy.name()))
        .min(Comparator.comparingDouble(Result::mean))
        .orElseThrow();
  }

  /** Compares policies, the first of which is the schedule. */
  static Savings of(List<Result> policies, @Nullable Replay replay) {
    Result rule = bestRule(policies);
    double gain = rule.mean() - policies.get(0).mean();
    // A modelled gain has no interval; only a loss too small to matter is overlooked.
    Double margin =
        replay == null ? Double.valueOf(Gain.NEGLIGIBLE * rule.mean()) : replay.margin();
    Verdict verdict = new Gain(gain, rule.mean(), margin).verdict();
    List<Result> ranked =
        policies.stream().sorted(Comparator.comparingDouble(Result::mean)).toList();
    return new Savings(ranked, rule.name(), rule.mean(), gain, verdict, replay);
  }

  /** Returns what the model expects, with each row counting once, or null for no rows. */
  static @Nullable Savings modelled(List<ScheduleRow> rows) {
    if (rows.isEmpty()) {
      return null;
    }
    return of(
        List.of(
            mean(Policy.SCHEDULE, rows, ScheduleRow::expectedResponse),
            mean(Policy.INPUT, rows, ScheduleRow::inputResponse),
            mean(Policy.CENTER, rows, ScheduleRow::centerResponse)),
        null);
  }

  private static Result mean(
      Policy policy, List<ScheduleRow> rows, ToDoubleFunction<ScheduleRow> seconds) {
    return new Result(policy.key(), rows.stream().mapToDouble(seconds).average().orElseThrow(), 0);
  }
}
