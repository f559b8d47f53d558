package org.dwellpoint.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.score.Gain;
import org.dwellpoint.score.Policy;
import org.dwellpoint.score.ReplayTotals;
import org.jspecify.annotations.Nullable;

/**
 * What a plan saves against the best fixed rule, which is one that a site sets once.
 *
 * @param policies quickest first
 * @param plan the name of the schedule or the dwell rules: the one to load, or else the quicker
 * @param rule the best fixed rule
 * @param gain the seconds that {@code plan} saves on the mean request
 * @param replay null where the figures are the model's own
 */
record Savings(
    List<Result> policies,
    String plan,
    String rule,
    double ruleMean,
    double gain,
    Gain.Verdict verdict,
    @Nullable Replay replay) {
  private static final Comparator<Result> QUICKEST_FIRST = Comparator.comparingDouble(Result::mean);

  /**
   * One policy's figures for the mean request.
   *
   * @param extra metres beyond what a crane that stays would drive, if the backtest recorded them
   */
  record Result(String name, double mean, @Nullable Double extra) {}

  /**
   * What was replayed.
   *
   * @param margin how far the gain's 90% interval reaches to each side, in seconds
   * @param advice which policy to use, in the console's words
   * @param prices the rules' response and driving at each price of driving
   */
  record Replay(
      long requests,
      String first,
      String last,
      @Nullable Double margin,
      String advice,
      List<ReplayTotals.PricePoint> prices) {}

  /** Returns what a backtest measured, or null if it has nothing to compare. */
  static @Nullable Savings replayed(ReplayTotals totals) {
    if (!totals.isComparable()) {
      return null;
    }
    Policy plan = totals.recommendation().policy();
    if (plan.isFixed()) {
      plan =
          Stream.of(Policy.SCHEDULE, Policy.RULES)
              .filter(totals.policies()::contains)
              .min(Comparator.comparingDouble(totals::mean))
              .orElseThrow();
    }
    Gain gain = totals.gain(plan);
    return new Savings(
        totals.policies().stream()
            .map(policy -> new Result(policy.key(), totals.mean(policy), totals.extra(policy)))
            .sorted(QUICKEST_FIRST)
            .toList(),
        plan.key(),
        totals.bestFixedRule().key(),
        gain.ruleMean(),
        gain.seconds(),
        gain.verdict(),
        new Replay(
            totals.requests(),
            totals.firstDay().toString(),
            totals.lastDay().toString(),
            gain.margin(),
            totals.recommendation().text(),
            totals.prices()));
  }

  /** Returns what the model expects of the schedule, each row counting once; null for no rows. */
  static @Nullable Savings modelled(List<ScheduleRow> rows) {
    if (rows.isEmpty()) {
      return null;
    }
    Result schedule = mean(Policy.SCHEDULE, rows, ScheduleRow::expectedResponse);
    Result input = mean(Policy.INPUT, rows, ScheduleRow::inputResponse);
    Result center = mean(Policy.CENTER, rows, ScheduleRow::centerResponse);
    Result rule = center.mean() < input.mean() ? center : input;
    // A modelled gain has no interval; only a loss too small to matter is overlooked.
    Gain gain = new Gain(rule.mean() - schedule.mean(), rule.mean(), Gain.NEGLIGIBLE * rule.mean());
    return new Savings(
        Stream.of(schedule, input, center).sorted(QUICKEST_FIRST).toList(),
        schedule.name(),
        rule.name(),
        rule.mean(),
        gain.seconds(),
        gain.verdict(),
        null);
  }

  private static Result mean(
      Policy policy, List<ScheduleRow> rows, ToDoubleFunction<ScheduleRow> seconds) {
    return new Result(
        policy.key(), rows.stream().mapToDouble(seconds).average().orElseThrow(), null);
  }
}
