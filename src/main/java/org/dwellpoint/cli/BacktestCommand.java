package org.dwellpoint.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import org.dwellpoint.backtest.Backtest;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.run.Run;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.score.Gain;
import org.dwellpoint.score.Policy;
import org.dwellpoint.score.Score;
import picocli.CommandLine.Command;

@Command(
    name = "backtest",
    description = "Replay past days under the schedule and under the classic rules.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  dwell backtest jobs/example.yaml",
      "  dwell backtest site/job.yaml --from 2026-02-01 --days 28"
    })
final class BacktestCommand extends RunCommand<Score> {
  @Override
  String table() {
    return "backtest";
  }

  @Override
  RunScope.Purpose purpose() {
    return RunScope.Purpose.REPLAY;
  }

  @Override
  Run.Work<Score> work(RunScope window) {
    return Backtest::stage;
  }

  @Override
  void print(Score score, RunRow run, RunScope window, PrintWriter out) {
    out.println(
        ConsoleNumbers.labelled(
            "Replayed", ConsoleNumbers.count(score.scored(), "request") + " of " + extent(window)));
    if (score.scored() == 0) {
      out.println(
          ConsoleNumbers.labelled(
              "",
              "no request in a shift found its crane idle, so no dwell point would have mattered"));
      return;
    }
    out.printf(
        Locale.ROOT, "%n  %-20s %9s %9s %16s%n", "policy", "mean", "95th pct", "extra distance");
    for (Policy policy : Policy.REPLAYED) {
      out.printf(
          Locale.ROOT,
          "  %-20s %7.3f s %7.2f s %8.1f m a request%n",
          policy.key(),
          score.mean(policy),
          score.p95(policy),
          score.metres(policy) / score.scored());
    }
    out.println();
    printGain(score, out);
    if (score.timed() > 0) {
      out.println(
          ConsoleNumbers.labelled(
              "Idle",
              ConsoleNumbers.percent(score.idle() / (double) score.timed())
                  + " of "
                  + ConsoleNumbers.count(score.timed(), "request")
                  + " found the crane idle; a dwell point affects no others"));
    }
    if (score.untimed() > 0) {
      out.println(
          ConsoleNumbers.labelled(
              "Assumed",
              "no completion times for "
                  + ConsoleNumbers.count(score.untimed(), "request")
                  + ": the crane is taken to have always"));
      out.println(
          ConsoleNumbers.labelled(
              "", "reached its dwell point, which flatters every policy but stay"));
    }
    if (score.unplaced() > 0) {
      out.println(
          ConsoleNumbers.labelled(
              "Assumed",
              "no cell or port for "
                  + ConsoleNumbers.count(score.unplaced(), "request")
                  + " or the task before: each counts with the"));
      out.println(
          ConsoleNumbers.labelled(
              "", "mean over where it could be, which narrows the 95th percentiles"));
    }
  }

  private static void printGain(Score score, PrintWriter out) {
    Gain gain = score.gain();
    String rule = score.bestFixedRule().key();
    Double margin = gain.margin();
    String interval =
        margin == null
            ? "one shift is too few for an interval"
            : "90% interval "
                + ConsoleNumbers.seconds(gain.seconds() - margin)
                + " to "
                + ConsoleNumbers.seconds(gain.seconds() + margin);
    out.println(
        ConsoleNumbers.labelled(
            "Gain",
            ConsoleNumbers.seconds(gain.seconds())
                + " a request ("
                + ConsoleNumbers.percent(gain.share())
                + ") over the best fixed rule, "
                + rule
                + "; "
                + interval));
    String verdict =
        switch (gain.verdict()) {
          case BETTER -> "The schedule beats every fixed rule.";
          case UNSURE ->
              "The gain may be chance: " + rule + " may do as well. Replay more days to tell.";
          case SAME ->
              "The fixed rule " + rule + " does as well here. A schedule is not worth loading.";
          case WORSE ->
              "The fixed rule " + rule + " does better here. Use it instead of the schedule.";
        };
    out.println(ConsoleNumbers.labelled("", verdict));
  }

  @Override
  void write(Score score, RunScope window, JsonGenerator json) throws IOException {
    json.writeNumberField("requests_scored", score.scored());
    json.writeNumberField("requests_without_completion_times", score.untimed());
    if (score.timed() > 0) {
      json.writeNumberField("idle_share", score.idle() / (double) score.timed());
    }
    if (score.scored() == 0) {
      return;
    }
    json.writeObjectFieldStart("policies");
    for (Policy policy : Policy.REPLAYED) {
      json.writeObjectFieldStart(policy.key());
      json.writeNumberField("mean_response_s", score.mean(policy));
      json.writeNumberField("p95_response_s", score.p95(policy));
      json.writeNumberField("reposition_m", score.metres(policy));
      json.writeEndObject();
    }
    json.writeEndObject();
    Gain gain = score.gain();
    json.writeStringField("best_fixed_rule", score.bestFixedRule().key());
    json.writeNumberField("gain_s", gain.seconds());
    Double margin = gain.margin();
    if (margin != null) {
      json.writeNumberField("gain_low_s", gain.seconds() - margin);
      json.writeNumberField("gain_high_s", gain.seconds() + margin);
    }
  }
}
