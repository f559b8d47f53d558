package org.dwellpoint.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import org.dwellpoint.backtest.Backtest;
import org.dwellpoint.cli.console.BacktestText;
import org.dwellpoint.cli.console.ConsoleNumbers;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.run.Run;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.score.Gain;
import org.dwellpoint.score.Policy;
import org.dwellpoint.score.ReplayTotals;
import org.dwellpoint.score.Score;
import picocli.CommandLine.Command;

@Command(
    name = "backtest",
    description = "Replay past days under the dwell rules, the schedule and the fixed rules.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  dwell backtest jobs/example.yaml",
      "  dwell backtest site/job.yaml --from 2026-02-01 --days 28"
    })
final class BacktestCommand extends RunCommand<Backtest.Result> {
  @Override
  String table() {
    return "backtest";
  }

  @Override
  RunScope.Purpose purpose() {
    return RunScope.Purpose.REPLAY;
  }

  @Override
  Run.Work<Backtest.Result> work(RunScope scope) {
    return Backtest::stage;
  }

  @Override
  void print(Backtest.Result result, RunRow run, RunScope scope, PrintWriter out) {
    long requests = result.totals().requests();
    out.println(
        ConsoleNumbers.labelled(
            "Replayed", ConsoleNumbers.count(requests, "request") + " of " + extent(scope)));
    if (requests == 0) {
      out.println(
          ConsoleNumbers.labelled(
              "",
              "no request in a shift found its crane idle, so no dwell point would have mattered"));
    } else {
      new BacktestText(result, out).print(scope.job());
    }
  }

  @Override
  void write(Backtest.Result result, RunScope scope, JsonGenerator json) throws IOException {
    ReplayTotals totals = result.totals();
    Score score = result.score();
    json.writeNumberField("requests_scored", totals.requests());
    json.writeNumberField("requests_without_completion_times", score.untimed());
    if (score.timed() > 0) {
      json.writeNumberField("idle_share", score.idle() / (double) score.timed());
    }
    if (totals.requests() == 0) {
      return;
    }
    writePolicies(totals, score, json);
    json.writeStringField("best_fixed_rule", totals.bestFixedRule().key());
    writeGain("gain", totals.gain(Policy.SCHEDULE), json);
    writeGain("rules_gain", totals.gain(Policy.RULES), json);
    json.writeStringField("recommended_policy", totals.recommendation().policy().key());
    Policy current = result.currentPolicy();
    json.writeStringField("current_policy", current == null ? null : current.key());
    if (current != null) {
      json.writeNumberField("gain_over_current_s", result.gainOver(current));
    }
  }

  /** Metres are sums over all requests, as in the table. */
  private static void writePolicies(ReplayTotals totals, Score score, JsonGenerator json)
      throws IOException {
    json.writeObjectFieldStart("policies");
    for (Policy policy : totals.policies()) {
      json.writeObjectFieldStart(policy.key());
      json.writeNumberField("mean_response_s", totals.mean(policy));
      json.writeNumberField("p95_response_s", score.p95(policy));
      json.writeNumberField("reposition_m", totals.reposition(policy) * totals.requests());
      json.writeNumberField(
          "extra_m", Objects.requireNonNull(totals.extra(policy)) * totals.requests());
      json.writeEndObject();
    }
    json.writeEndObject();
    json.writeArrayFieldStart("prices");
    for (ReplayTotals.PricePoint point : totals.prices()) {
      json.writeStartObject();
      json.writeNumberField("travel_price_s_per_m", point.price());
      json.writeNumberField("mean_response_s", point.mean());
      json.writeNumberField("p95_response_s", score.p95AtPrice(point.price()));
      json.writeNumberField("extra_m", point.extra() * totals.requests());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeGain(String name, Gain gain, JsonGenerator json) throws IOException {
    json.writeNumberField(name + "_s", gain.seconds());
    Double margin = gain.margin();
    if (margin != null) {
      json.writeNumberField(name + "_low_s", gain.seconds() - margin);
      json.writeNumberField(name + "_high_s", gain.seconds() + margin);
    }
  }
}
