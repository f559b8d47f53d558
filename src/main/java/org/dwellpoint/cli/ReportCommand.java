package org.dwellpoint.cli;

import java.util.concurrent.Callable;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes the HTML report of an output folder. */
@Command(
    name = "report",
    description = "Write one HTML page, which works offline, on what the schedule saves and why.",
    sortOptions = false,
    footer = {
      "",
      "The page shows each warehouse's latest plan, or up to "
          + Report.MOST_DAYS
          + " days from --from.",
      "",
      "Examples:",
      "  dwell report out --to report.html",
      "  dwell report out --to muc.html --warehouse MUC --from 2025-03-03"
    })
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private OutputOptions selection;

  @Option(
      names = "--to",
      paramLabel = "FILE",
      required = true,
      description = "The page to write; - is standard output.")
  private String to;

  @Override
  public Integer call() {
    OutputReader output = selection.open();
    Report report =
        Report.read(output, selection.days(output), selection.hasFrom(), selection::includes);
    // After a first run that failed there is no warehouse, and the page says what went wrong.
    if (!report.storedWarehouses().isEmpty() || !report.hasRuns()) {
      selection.requireSatisfiedBy(report.storedWarehouses(), "results");
    }
    Destination.write(to, spec.commandLine().getOut(), report::writeTo);
    if (!to.equals(Destination.STANDARD_OUTPUT)) {
      spec.commandLine().getErr().println("Wrote " + to + "; open it in a browser.");
    }
    return 0;
  }
}
