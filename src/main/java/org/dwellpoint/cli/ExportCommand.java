package org.dwellpoint.cli;

import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.dwellpoint.DwellException;
import org.dwellpoint.export.ExportColumn;
import org.dwellpoint.export.ExportColumns;
import org.dwellpoint.export.ExportFormat;
import org.dwellpoint.export.ExportRows;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.table.AisleRow;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints a stored schedule, or its dwell rules, for a warehouse control system. */
@Command(
    name = "export",
    description = "Print the schedule, or the dwell rules, as CSV or JSON.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  dwell export out",
      "  dwell export out --rules --current --to rules.csv",
      "  dwell export out --warehouse MUC --from 2025-03-03 --until 2025-03-09",
      "  dwell export out --to schedule.json"
    })
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private OutputOptions selection;

  @Option(
      names = "--rules",
      description = "Print the lists of dwell rules instead of the schedule.")
  private boolean rules;

  @Option(
      names = "--current",
      description = "Only shifts that have not ended, the running one included.")
  private boolean current;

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
    ExportRows rows = new ExportRows(output, current ? Instant.now() : null);
    List<LocalDate> planned = selection.days(output);
    List<LocalDate> days = planned.stream().filter(rows::mayKeep).toList();
    if (current
        && !planned.isEmpty()
        && days.stream().allMatch(day -> rows.schedule(day).isEmpty())) {
      throw DwellException.configuration(
          "Every planned shift has ended; the last day is " + planned.get(planned.size() - 1) + ".",
          "Run 'dwell plan' for the coming days, or leave out --current.");
    }
    List<AisleRow> aisles = output.aisles();
    Set<String> exported;
    if (rules) {
      if (!planned.isEmpty() && output.ruleDays().isEmpty()) {
        throw DwellException.configuration(
            "The output has a schedule, but it has no rules. Release 1.0.0 wrote none.",
            "Run 'dwell plan' again, or leave out --rules.");
      }
      Set<String> stale = new TreeSet<>();
      exported =
          export(
              "rules",
              ExportColumns.rules(),
              days,
              day -> rows.rules(day, stale::add),
              RuleRow::warehouse);
      stale.stream()
          .filter(selection::includes)
          .forEach(
              name ->
                  warn(
                      name,
                      "has days whose rules are missing, or are not from the run that wrote their schedule. Run 'dwell plan' again."));
    } else {
      exported =
          export(
              "schedule",
              ExportColumns.schedule(hasSharedCranes(output, aisles, days)),
              days,
              rows::schedule,
              ScheduleRow::warehouse);
    }
    if (current) {
      aisles.stream()
          .map(AisleRow::warehouse)
          .distinct()
          .filter(name -> selection.includes(name) && !exported.contains(name))
          .forEach(
              name ->
                  warn(
                      name,
                      "has no row, because no shift that is still to end is planned for it."));
    }
    return 0;
  }

  /**
   * Returns whether a selected warehouse has a shared crane now, or had one on any of the days. The
   * aisles table alone would not do, since it holds only the latest plan.
   */
  private boolean hasSharedCranes(
      OutputReader output, List<AisleRow> aisles, List<LocalDate> days) {
    return aisles.stream()
            .anyMatch(
                row -> selection.includes(row.warehouse()) && row.aisle().sharedCrane() != null)
        || days.stream()
            .filter(output::hasSharedCrane)
            .flatMap(day -> output.schedule(day).stream())
            .anyMatch(row -> selection.includes(row.warehouse()) && row.aisleShare() < 1);
  }

  /** Writes the selected rows of a table, and returns the warehouses that had any. */
  private <R> Set<String> export(
      String table,
      List<ExportColumn<R>> columns,
      List<LocalDate> days,
      Function<LocalDate, List<R>> rowsOn,
      Function<R, String> warehouse) {
    // A filter that matches nothing must fail before the first line is out.
    Set<String> found = new HashSet<>();
    for (int day = 0; day < days.size() && !selection.isSatisfiedBy(found); day++) {
      rowsOn.apply(days.get(day)).forEach(row -> found.add(warehouse.apply(row)));
    }
    selection.requireSatisfiedBy(found, current ? "current " + table : table);

    Iterable<R> rows =
        () ->
            days.stream()
                .flatMap(day -> rowsOn.apply(day).stream())
                .peek(row -> found.add(warehouse.apply(row)))
                .filter(row -> selection.includes(warehouse.apply(row)))
                .iterator();
    Destination.write(to, spec.commandLine().getOut(), out -> format().write(columns, rows, out));
    return found;
  }

  private void warn(String warehouse, String message) {
    spec.commandLine().getErr().println("warning: " + Names.quote(warehouse) + " " + message);
  }

  private ExportFormat format() {
    if (format != null) {
      return format;
    }
    return to.toLowerCase(Locale.ROOT).endsWith(".json") ? ExportFormat.JSON : ExportFormat.CSV;
  }
}
