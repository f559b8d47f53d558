package org.dwellpoint.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.dwellpoint.ingest.Window;
import org.dwellpoint.publish.RunRow;
import org.dwellpoint.run.Inputs;
import org.dwellpoint.run.Run;
import org.dwellpoint.run.Verdict;
import org.dwellpoint.table.Columns;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * What the commands that publish have in common: the job, the run, and the frame of the summary.
 */
abstract class RunCommand<T> implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private JobOptions options;

  @Option(
      names = "--json",
      description = "Print the summary as one JSON object, also when the run fails.")
  private boolean json;

  /** Returns the output table that the command writes. */
  abstract String table();

  abstract Window.Purpose purpose();

  abstract Run.Work<T> work(Window window);

  /** Prints the command's own lines of the summary. */
  abstract void print(T summary, RunRow run, Window window, PrintWriter out);

  /** Writes the command's own fields of the JSON summary. */
  abstract void write(T summary, Window window, JsonGenerator json) throws IOException;

  @Override
  public final Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Run.Outcome<T> outcome;
    try {
      Inputs inputs = Inputs.read(options.job(), purpose());
      outcome = Run.execute(spec.name(), inputs, err::println, work(inputs.window()));
    } catch (RuntimeException e) {
      if (json) {
        RunJson.printUnstarted(spec.name(), e, out);
      }
      throw e;
    }
    Window window = outcome.window();
    T summary = outcome.summary();
    if (json) {
      RunJson.print(
          outcome.row(),
          window.job().output(),
          summary == null ? unused -> {} : fields -> write(summary, window, fields),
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
              : " Its rejected rows are in " + location(window, "rejects") + ".";
      err.println("Run " + outcome.row().runId() + " failed." + rejects);
      throw failure;
    }
    List<String> rejects = new Verdict(window, outcome.tally()).rejects();
    rejects.forEach(line -> err.println("warning: rejected " + line));
    TallyText.notes(outcome.tally()).forEach(line -> err.println("note: " + line));
    return 0;
  }

  /** Returns "40 aisles in 2 warehouses, 2026-03-02 to 2026-03-08". */
  static String extent(Window window) {
    List<LocalDate> days = window.days();
    return aisles(window)
        + ", "
        + days.get(0)
        + (days.size() == 1 ? "" : " to " + days.get(days.size() - 1));
  }

  /** Returns "40 aisles in 2 warehouses". */
  static String aisles(Window window) {
    return Phrases.count(window.aisles(), "aisle")
        + " in "
        + Phrases.count(window.warehouses(), "warehouse");
  }

  private void print(Run.Outcome<T> outcome, T summary, PrintWriter out) {
    TallyText.print(outcome.tally(), out);
    print(summary, outcome.row(), outcome.window(), out);
    List<String> lagging =
        outcome.row().warnings().stream()
            .flatMap(warning -> Stream.ofNullable(warning.warehouse()))
            .toList();
    if (!lagging.isEmpty()) {
      out.println(
          Phrases.labelled("Warning", "the log is missing or stale for " + Columns.list(lagging)));
    }
    if (outcome.tally().rejected() > 0) {
      out.println(Phrases.labelled("Rejects", location(outcome.window(), "rejects")));
    }
    out.println(
        Phrases.labelled(
            "Output",
            location(outcome.window(), table()) + " (run " + outcome.row().runId() + ")"));
  }

  private static String location(Window window, String table) {
    return window.job().output().replaceFirst("/$", "") + "/" + table;
  }
}
