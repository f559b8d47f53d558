package org.dwellpoint.cli.console;

import java.io.PrintWriter;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.rules.RequestReader;
import org.dwellpoint.ingest.source.LogPart;
import org.dwellpoint.ingest.source.ReadableLog;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.job.tables.TableReading;
import org.dwellpoint.run.RunInputs;
import org.dwellpoint.run.table.TableLog;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.Warehouse;
import org.dwellpoint.text.HeaderMatcher;
import org.jspecify.annotations.Nullable;

/** Shows how a job's inputs were understood. */
public final class InputsText {
  private static final int WAREHOUSES_SHOWN = 5;
  private static final int FILES_SHOWN = 5;
  private static final int ROWS_SHOWN = 3;
  private static final int ROWS_TRIED = 1_000;

  private InputsText() {}

  public static void printSite(RunInputs inputs, PrintWriter out) {
    RunScope scope = inputs.scope();
    for (TableReading table : inputs.tables()) {
      out.println("The " + table.kind() + " table: " + table.file());
      out.println("  " + table.format() + "; " + ConsoleNumbers.count(table.rows(), "row"));
      out.println("  columns: " + String.join(", ", table.columns()));
      if (!table.ignored().isEmpty()) {
        out.println("  not read: " + HeaderMatcher.list(table.ignored()));
      }
    }
    out.println();
    out.println("Site: " + ConsoleNumbers.aisles(scope));
    for (Warehouse warehouse :
        scope.site().warehouses().stream().limit(WAREHOUSES_SHOWN).toList()) {
      List<String> shifts =
          warehouse.calendar().shifts().stream()
              .map(shift -> shift.name() + " " + shift.start() + "-" + shift.end())
              .toList();
      out.println(
          "  "
              + warehouse.name()
              + ": "
              + ConsoleNumbers.count(warehouse.aisles().size(), "aisle")
              + "; "
              + warehouse.calendar().zone()
              + "; "
              + String.join(", ", shifts));
      out.println("    " + describe(warehouse.aisles().get(0)));
    }
    more(scope.warehouses() - WAREHOUSES_SHOWN, out);
  }

  /** Files that are read alike are shown together, with the first rows of the first. */
  public static void printLogs(RunInputs inputs, List<ReadableLog> logs, PrintWriter out) {
    Map<List<String>, List<ReadableLog>> alike = new LinkedHashMap<>();
    for (ReadableLog log : logs) {
      List<String> reading =
          reading(List.of(log.file().format()), log.file().layout(), log.order());
      alike.computeIfAbsent(reading, unused -> new ArrayList<>()).add(log);
    }
    alike.forEach(
        (reading, files) -> {
          out.println();
          files.stream()
              .limit(FILES_SHOWN)
              .forEach(log -> out.println("Log: " + log.file().layout().name()));
          more(files.size() - FILES_SHOWN, out);
          reading.forEach(line -> out.println("  " + line));
          printRows(inputs, files.get(0).whole(), out);
        });
  }

  /** Shows a log that Spark reads as a table. */
  public static void printTable(RunInputs inputs, TableLog table, PrintWriter out) {
    out.println();
    out.println("Log: " + table.layout().name());
    reading(table.describe(), table.layout(), table.order())
        .forEach(line -> out.println("  " + line));
    printRows(inputs, table.firstRows(), out);
  }

  private static List<String> reading(
      List<String> format, LogLayout layout, @Nullable DateOrder order) {
    List<String> lines = new ArrayList<>(format);
    lines.addAll(layout.describe());
    if (order != null) {
      lines.add(order == DateOrder.DAY_FIRST ? "dates are day-first" : "dates are month-first");
    }
    return lines;
  }

  private static void printRows(RunInputs inputs, LogPart log, PrintWriter out) {
    RunScope scope = inputs.scope();
    try (RequestReader reader =
        log.open(scope, inputs.hadoop(), new RowTally(scope.warehouses()), reject -> {})) {
      for (int shown = 0; shown < ROWS_SHOWN; shown++) {
        Request request = reader.next(ROWS_TRIED);
        if (request == null) {
          return;
        }
        out.println("  row " + reader.row() + ": " + describe(scope, request));
      }
    }
  }

  private static String describe(Aisle aisle) {
    Grid grid = aisle.rack().grid();
    List<String> ports =
        aisle.ports().stream()
            .limit(4)
            .map(port -> port.name() + " (" + port.at().x() + ", " + port.at().y() + ")")
            .toList();
    return "aisle "
        + aisle.name()
        + ": "
        + aisle.rack().length()
        + " x "
        + aisle.rack().height()
        + " m"
        + (grid == null ? "" : ", " + grid.bays() + " x " + grid.levels() + " cells")
        + ", "
        + aisle.crane().x().speed()
        + " and "
        + aisle.crane().y().speed()
        + " m/s; "
        + String.join(", ", ports)
        + (aisle.ports().size() > ports.size() ? ", ..." : "");
  }

  private static String describe(RunScope scope, Request request) {
    Warehouse warehouse = scope.warehouse(scope.warehouseOf(request.aisle()));
    Aisle aisle = scope.aisle(request.aisle());
    List<String> parts = new ArrayList<>();
    parts.add(warehouse.name() + " aisle " + aisle.name());
    parts.add(
        DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
            Micros.toInstant(request.time()).atZone(warehouse.calendar().zone())));
    parts.add(request.operation().name().toLowerCase(Locale.ROOT));
    if (request.port() != Request.UNKNOWN) {
      parts.add("port " + aisle.ports().get(request.port()).name());
    }
    Grid grid = aisle.rack().grid();
    if (grid != null && request.cell() != Request.UNKNOWN) {
      parts.add("bay " + grid.bay(request.cell()) + " level " + grid.level(request.cell()));
    }
    if (request.duration() != Request.UNKNOWN) {
      parts.add(
          "done after " + ConsoleNumbers.seconds(request.duration() / (double) Micros.SECOND));
    }
    return String.join(", ", parts);
  }

  private static void more(int hidden, PrintWriter out) {
    if (hidden > 0) {
      out.println("  and " + ConsoleNumbers.number(hidden) + " more");
    }
  }
}
