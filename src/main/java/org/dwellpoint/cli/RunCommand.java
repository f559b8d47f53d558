package org.dwellpoint.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.dwellpoint.cli.console.ConsoleNumbers;
import org.dwellpoint.cli.console.RunJson;
import org.dwellpoint.cli.console.TallyText;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.run.LogAssessment;
import org.dwellpoint.run.Run;
import org.dwellpoint.run.RunInputs;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.text.HeaderMatcher;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * What the commands that publish have in common: the job, the run, and the frame of the summary.
 */
abstract class RunCommand<T> implements Callable<Integer> {
  private static final Set<String> LAGGING_LOG = Set.of("missing_log", "stale_log");

  @Spec private CommandSpec spec;
  @Mixin private JobOptions options;

  @Option(
      names = "--json",
      description = "Print the summary as one JSON object, also when the run fails.")
  private boolean json;

  /** Returns the output table that the command writes. */
  abstract String table();

  abstract RunScope.Purpose purpose();

  abstract Run.Work<T> work(RunScope scope);

  /** Prints the command's own lines of the summary. */
  abstract void print(T summary, RunRow run, RunScope scope, PrintWriter out);

  /** Writes the command's own fields of the JSON summary. */
  abstract void write(T summary, RunScope scope, JsonGenerator json) throws IOException;

  @Override
  public final Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Run.Outcome<T> outcome;
    try {
      RunInputs inputs = RunInputs.read(options.job(), purpose());
      outcome = Run.execute(spec.name(), inputs, err::println, work(inputs.scope()));
    } catch (RuntimeException e) {
      if (json) {
        RunJson.printUnstarted(spec.name(), e, out);
      }
      throw e;
    }
    RunScope scope = outcome.scope();
    T summary = outcome.summary();
    if (json) {
      RunJson.print(
          outcome.row(),
          scope.job().output(),
          summary == null ? unused -> {} : fields -> write(summary, scope, fields),
          out);
    } else if (summary != null) {
      print(outcome, summary, out);
    }
    outcome.row().warnings().forEach(warning -> err.println("warning: " + warning.message()));
    RuntimeException failure = outcome.failure();
    if (failure != null) {
      String rejects =
          outcome.tally().rejected() == 0
              ? ""
              : " Its rejected rows are in " + location(scope, "rejects") + ".";
      err.println("Run " + outcome.row().runId() + " failed." + rejects);
      throw failure;
    }
    List<String> rejects = new LogAssessment(scope, outcome.tally()).rejects();
    rejects.forEach(line -> err.println("warning: rejected " + line));
    TallyText.notes(outcome.tally()).forEach(line -> err.println("note: " + line));
    return 0;
  }

  /** Returns "40 aisles in 2 warehouses, 2026-03-02 to 2026-03-08". */
  static String extent(RunScope scope) {
    List<LocalDate> days = scope.days();
    return ConsoleNumbers.aisles(scope)
        + ", "
        + days.get(0)
        + (days.size() == 1 ? "" : " to " + days.get(days.size() - 1));
  }

  private void print(Run.Outcome<T> outcome, T summary, PrintWriter out) {
    TallyText.print(outcome.tally(), out);
    print(summary, outcome.row(), outcome.scope(), out);
    List<String> lagging =
        outcome.row().warnings().stream()
            .filter(warning -> LAGGING_LOG.contains(warning.kind()))
            .flatMap(warning -> Stream.ofNullable(warning.warehouse()))
            .toList();
    if (!lagging.isEmpty()) {
      out.println(
          ConsoleNumbers.labelled(
              "Warning", "the log is missing or stale for " + HeaderMatcher.list(lagging)));
    }
    if (outcome.tally().rejected() > 0) {
      out.println(ConsoleNumbers.labelled("Rejects", location(outcome.scope(), "rejects")));
    }
    out.println(
        ConsoleNumbers.labelled(
            "Output", location(outcome.scope(), table()) + " (run " + outcome.row().runId() + ")"));
  }

  private static String location(RunScope scope, String table) {
    return scope.job().output().replaceFirst("/$", "") + "/" + table;
  }
}
