package org.dwellpoint.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.run.Run;
import org.dwellpoint.schedule.Plan;
import org.dwellpoint.schedule.PlanSummary;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.solve.Objective;
import picocli.CommandLine.Command;

@Command(
    name = "plan",
    description = "Plan a dwell point for every aisle and coming shift, from the logs.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  dwell plan jobs/example.yaml",
      "  dwell plan site/job.yaml --from 2026-03-02 --days 1 --json",
      "  dwell plan --logs 'logs/*.csv' --aisles aisles.csv --shifts shifts.csv"
    })
final class PlanCommand extends RunCommand<PlanSummary> {
  @Override
  String table() {
    return "schedule";
  }

  @Override
  RunScope.Purpose purpose() {
    return RunScope.Purpose.PLAN;
  }

  @Override
  Run.Work<PlanSummary> work(RunScope window) {
    return Plan::stage;
  }

  @Override
  void print(PlanSummary plan, RunRow run, RunScope window, PrintWriter out) {
    out.println(
        ConsoleNumbers.labelled(
            "Planned", ConsoleNumbers.count(plan.rows(), "shift") + " of " + extent(window)));
    if (plan.rows() == 0) {
      return;
    }
    String model =
        plan.discrete() == 0
            ? "closed-form model"
            : plan.discrete() == plan.rows()
                ? "discrete model"
                : "discrete model for "
                    + ConsoleNumbers.number(plan.discrete())
                    + ", closed form for the rest";
    out.println(
        ConsoleNumbers.labelled(
            "",
            model
                + ", "
                + run.kernel()
                + " kernel; "
                + ConsoleNumbers.number(plan.atPort())
                + " wait at a port"));
    if (plan.borrowed() > 0) {
      out.println(
          ConsoleNumbers.labelled(
              "", ConsoleNumbers.number(plan.borrowed()) + " have no history of their own"));
    }
    double input = plan.meanInputResponse();
    double saved = input == 0 ? 0 : 1 - plan.meanResponse() / input;
    String change =
        Math.abs(saved) < 0.0005
            ? "no gain"
            : ConsoleNumbers.percent(Math.abs(saved)) + (saved > 0 ? " less" : " more");
    out.println(
        ConsoleNumbers.labelled(
            "Response",
            ConsoleNumbers.seconds(plan.meanResponse())
                + ", against "
                + ConsoleNumbers.seconds(input)
                + " at the input port: "
                + change));
    out.println(
        ConsoleNumbers.labelled(
            "",
            window.job().objective() == Objective.WORST_CASE
                ? "modelled means, though the plan minimises the worst case"
                : "modelled; 'dwell backtest' measures the gain on real requests"));
  }

  @Override
  void write(PlanSummary plan, RunScope window, JsonGenerator json) throws IOException {
    if (plan.rows() > 0) {
      json.writeNumberField("expected_response_s", plan.meanResponse());
      json.writeNumberField("input_response_s", plan.meanInputResponse());
    }
  }
}
