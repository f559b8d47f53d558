package org.dwellpoint.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import org.dwellpoint.cli.console.ConsoleNumbers;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.run.Run;
import org.dwellpoint.schedule.Plan;
import org.dwellpoint.schedule.PlanSummary;
import org.dwellpoint.schedule.RulesSummary;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.solve.Objective;
import picocli.CommandLine.Command;

@Command(
    name = "plan",
    description =
        "Plan a dwell point and dwell rules for every aisle and coming shift, from the logs.",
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
  Run.Work<PlanSummary> work(RunScope scope) {
    return Plan::stage;
  }

  @Override
  void print(PlanSummary plan, RunRow run, RunScope scope, PrintWriter out) {
    out.println(
        ConsoleNumbers.labelled(
            "Planned", ConsoleNumbers.count(plan.rows(), "shift") + " of " + extent(scope)));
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
            scope.job().objective() == Objective.WORST_CASE
                ? "modelled means, though the plan minimises the worst case"
                : "modelled; 'dwell backtest' measures the gain on real requests"));
    printRules(plan.rules(), scope, out);
  }

  private static void printRules(RulesSummary rules, RunScope scope, PrintWriter out) {
    String lists = ConsoleNumbers.count(rules.lists(), "list");
    if (rules.longest() == 1) {
      String why =
          scope.job().objective() == Objective.WORST_CASE
              ? "no last task changes the worst case"
              : scope.job().rules().maxRules() == 1 ? "max_rules is 1" : "no condition would pay";
      out.println(ConsoleNumbers.labelled("Rules", lists + " of one row, as " + why));
    } else {
      out.println(
          ConsoleNumbers.labelled(
              "Rules",
              ConsoleNumbers.count(rules.rows(), "row")
                  + " in "
                  + lists
                  + "; the longest has "
                  + rules.longest()
                  + (rules.singleRowLists() == 0
                      ? ""
                      : ", and "
                          + ConsoleNumbers.number(rules.singleRowLists())
                          + " of the lists need no condition")));
    }
    printHint(rules.withoutCompletions(), "completion times", "allow for short pauses", out);
    printHint(rules.withoutCells(), "bays and levels", "depend on where the crane stands", out);
    printHint(rules.withoutPorts(), "ports", "follow a run of storages to its input", out);
  }

  private static void printHint(long aisles, String missing, String use, PrintWriter out) {
    if (aisles > 0) {
      out.println(
          ConsoleNumbers.labelled(
              "",
              "with "
                  + missing
                  + " in the log, the rules of "
                  + ConsoleNumbers.count(aisles, "aisle")
                  + " could "
                  + use));
    }
  }

  @Override
  void write(PlanSummary plan, RunScope scope, JsonGenerator json) throws IOException {
    RulesSummary rules = plan.rules();
    json.writeNumberField("rules_written", rules.rows());
    json.writeNumberField("aisles_without_completion_times", rules.withoutCompletions());
    json.writeNumberField("aisles_without_cells", rules.withoutCells());
    json.writeNumberField("aisles_without_ports", rules.withoutPorts());
    if (plan.rows() > 0) {
      json.writeNumberField("expected_response_s", plan.meanResponse());
      json.writeNumberField("input_response_s", plan.meanInputResponse());
    }
  }
}
