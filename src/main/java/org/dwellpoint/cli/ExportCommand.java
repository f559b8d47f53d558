package org.dwellpoint.cli;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.dwellpoint.export.ExportFormat;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.table.ScheduleRow;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints a stored schedule for a warehouse control system. */
@Command(
    name = "export",
    description = "Print the schedule as CSV or JSON: one line for each aisle and shift.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  dwell export out",
      "  dwell export out --warehouse MUC --from 2025-03-03 --until 2025-03-09",
      "  dwell export out --to schedule.json"
    })
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private OutputOptions selection;

  @Option(
      names = "--format",
      paramLabel = "csv|json",
      description = "Default: json if FILE ends in .json, else csv.")
  private @Nullable ExportFormat format;

  @Option(
      names = "--to",
      paramLabel = "FILE",
      description = "Replace this file in one step, instead of printing.")
  private String to = Destination.STANDARD_OUTPUT;

  @Override
  public Integer call() {
    OutputReader output = selection.open();
    List<LocalDate> days = selection.days(output);
    // A filter that matches nothing must fail before the first line is out.
    Set<String> found = new HashSet<>();
    for (int day = 0; day < days.size() && !selection.isSatisfiedBy(found); day++) {
      output.schedule(days.get(day)).forEach(row -> found.add(row.warehouse()));
    }
    selection.requireSatisfiedBy(found, "schedule");

    Iterable<ScheduleRow> rows =
        () ->
            days.stream()
                .flatMap(day -> output.schedule(day).stream())
                .filter(row -> selection.includes(row.warehouse()))
                .iterator();
    Destination.write(to, spec.commandLine().getOut(), out -> format().write(rows, out));
    return 0;
  }

  private ExportFormat format() {
    if (format != null) {
      return format;
    }
    return to.toLowerCase(Locale.ROOT).endsWith(".json") ? ExportFormat.JSON : ExportFormat.CSV;
  }
}
