package org.dwellpoint.cli.console;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.dwellpoint.backtest.Backtest;
import org.dwellpoint.job.Job;
import org.dwellpoint.score.Gain;
import org.dwellpoint.score.Policy;
import org.dwellpoint.score.ReplayTotals;
import org.dwellpoint.score.Score;
import org.dwellpoint.solve.Objective;

/** A backtest's findings as the console shows them. */
public final class BacktestText {
  private static final String HEADING = "%n  %-24s %9s %9s %16s%n";
  private static final String FIGURES = "  %-24s %7.3f s %7.2f s %8.1f m a request%n";

  private final Backtest.Result result;
  private final ReplayTotals totals;
  private final Score score;
  private final PrintWriter out;

  public BacktestText(Backtest.Result result, PrintWriter out) {
    this.result = result;
    this.out = out;
    totals = result.totals();
    score = result.score();
  }

  /** Prints all that follows the count of requests, of which there must be some. */
  public void print(Job job) {
    double jobPrice = job.rules().travelPrice();
    out.printf(Locale.ROOT, HEADING, "policy", "mean", "95th pct", "extra driving");
    for (Policy policy : totals.policies()) {
      out.printf(
          Locale.ROOT,
          FIGURES,
          policy.key(),
          totals.mean(policy),
          score.p95(policy),
          totals.extra(policy));
    }
    if (totals.prices().size() > 1) {
      out.printf(
          Locale.ROOT, HEADING, "rules at a travel price", "mean", "95th pct", "extra driving");
      for (ReplayTotals.PricePoint point : totals.prices()) {
        String price = BigDecimal.valueOf(point.price()).stripTrailingZeros().toPlainString();
        String label = price + " s/m" + (point.price() == jobPrice ? " (this job)" : "");
        out.printf(
            Locale.ROOT,
            FIGURES,
            label,
            point.mean(),
            score.p95AtPrice(point.price()),
            point.extra());
      }
    }
    out.println();
    line("Gain", "over the best fixed rule, " + totals.bestFixedRule().key() + ":");
    line("", "rules     " + gain(totals.gain(Policy.RULES)));
    line("", "schedule  " + gain(totals.gain(Policy.SCHEDULE)));
    line("Verdict", totals.recommendation().text());
    if (job.objective() == Objective.WORST_CASE) {
      line(
          "",
          "This weighs the mean alone. The job's objective gives some up for a better worst case.");
    } else if (jobPrice > 0) {
      line(
          "",
          "This weighs response alone. The job's travel price makes the rules give some up to drive less.");
    }
    printCurrent();
    printAssumptions();
    List<String> check = result.check().lines();
    if (!result.check().aisles().isEmpty()) {
      out.printf("%nModel against log%n");
      check.forEach(line -> out.println("  " + line));
      out.println();
    }
  }

  private void printCurrent() {
    Policy current = result.currentPolicy();
    if (current == null) {
      return;
    }
    String habit = current == Policy.STAY ? "stay where they are" : "return to the input port";
    line("Today", "Task durations show that idle cranes now " + habit + ".");
    Policy advised = totals.recommendation().policy();
    double saved = result.gainOver(current);
    String saves =
        switch (advised) {
          case RULES -> "the rules save ";
          case SCHEDULE -> "the schedule saves ";
          default -> advised.key() + " saves ";
        };
    line(
        "",
        saved > 0
            ? "Against that, " + saves + saving(saved, saved / totals.mean(current)) + "."
            : "So nothing needs to change.");
  }

  private void printAssumptions() {
    if (score.timed() > 0) {
      line(
          "Idle",
          ConsoleNumbers.percent(score.idle() / (double) score.timed())
              + " of "
              + ConsoleNumbers.count(score.timed(), "request")
              + " found the crane idle; a dwell point affects no others");
    }
    if (score.untimed() > 0) {
      String requests = ConsoleNumbers.count(score.untimed(), "request");
      line(
          "Assumed", "no completion times for " + requests + ": the crane is taken to have always");
      line("", "reached its dwell point, which flatters every policy but stay");
    }
    if (score.unplaced() > 0) {
      String requests = ConsoleNumbers.count(score.unplaced(), "request");
      line(
          "Assumed",
          "no cell or port for " + requests + " or the task before: each counts with the");
      line("", "mean over where it could be, which narrows the 95th percentiles");
    }
  }

  private static String gain(Gain gain) {
    Double margin = gain.margin();
    String interval =
        margin == null
            ? "one shift is too few for an interval"
            : "90% interval "
                + ConsoleNumbers.seconds(gain.seconds() - margin)
                + " to "
                + ConsoleNumbers.seconds(gain.seconds() + margin);
    return saving(gain.seconds(), gain.share()) + "; " + interval;
  }

  private static String saving(double seconds, double share) {
    String percent = ConsoleNumbers.percent(Math.abs(share) < 0.0005 ? 0 : share);
    return ConsoleNumbers.seconds(seconds) + " a request (" + percent + ")";
  }

  private void line(String label, String text) {
    out.println(ConsoleNumbers.labelled(label, text));
  }
}
