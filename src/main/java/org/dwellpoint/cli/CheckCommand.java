package org.dwellpoint.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.dwellpoint.cli.console.ConsoleNumbers;
import org.dwellpoint.cli.console.InputsText;
import org.dwellpoint.cli.console.TallyText;
import org.dwellpoint.diagnose.ModelCheck;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.run.Inspection;
import org.dwellpoint.run.LogAssessment;
import org.dwellpoint.run.RunInputs;
import org.dwellpoint.scope.RunScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Say how each input is read and what is wrong with it. Writes nothing.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  dwell check jobs/example.yaml",
      "  dwell check site/job.yaml --logs exports/new.csv"
    })
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private JobOptions options;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    RunInputs inputs = RunInputs.read(options.job(), RunScope.Purpose.PLAN);
    InputsText.printSite(inputs, out);
    Inspection.Observations observed =
        Inspection.run(
            inputs,
            err::println,
            logs -> InputsText.printLogs(inputs, logs, out),
            table -> InputsText.printTable(inputs, table, out));
    RowTally tally = observed.tally();
    ModelCheck model = observed.modelCheck();
    LogAssessment assessment = new LogAssessment(inputs.scope(), tally);

    out.println();
    TallyText.print(tally, out);
    assessment
        .coverage()
        .ifPresent(
            dates ->
                out.println(
                    ConsoleNumbers.labelled(
                        "Dates",
                        "the logs cover " + dates + "; a plan would use " + assessment.span())));
    section("Rejected rows", assessment.rejects(), out);
    section("Doubtful rows", TallyText.notes(tally), out);
    section("Model against log", model.lines(), out);
    List<String> warnings = new ArrayList<>();
    inputs.warnings().forEach(warning -> warnings.add(warning.message()));
    assessment.warnings().forEach(warning -> warnings.add(warning.message()));
    model.warnings().forEach(warning -> warnings.add(warning.message()));
    section("Warnings", warnings, out);
    assessment.requireUsable(List.of());
    out.println();
    out.println("'dwell plan' can run on these inputs.");
    return 0;
  }

  private static void section(String title, List<String> lines, PrintWriter out) {
    if (!lines.isEmpty()) {
      out.println();
      out.println(title);
      lines.forEach(line -> out.println("  " + line));
    }
  }
}
