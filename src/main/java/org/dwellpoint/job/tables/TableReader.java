package org.dwellpoint.job.tables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.Limits;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.ReadHints;
import org.dwellpoint.io.sheet.Sheet;
import org.dwellpoint.job.JobReader;
import org.dwellpoint.job.Problems;
import org.dwellpoint.text.HeaderMatcher;
import org.dwellpoint.text.Names;

/** Reads the rows of a small table from all its files, noting what is wrong on the way. */
record TableReader(
    Configuration conf,
    ReadHints hints,
    Problems problems,
    Consumer<String> warnings,
    Consumer<TableReading> readings) {
  /** A kind of table. {@code name} is singular, as in "the aisle table". */
  record Schema(String name, List<SiteColumn> required, List<SiteColumn> optional) {
    List<SiteColumn> columns() {
      return Stream.concat(required.stream(), optional.stream()).toList();
    }
  }

  /**
   * Passes each row on, and returns whether the table has no problem. Only then does the absence of
   * a row mean anything.
   */
  boolean read(String location, Schema schema, Consumer<TableRow> rows) {
    if (location.equals(JobReader.MISSING)) {
      return false;
    }
    int before = problems.count();
    List<InputFile> files = problems.attempt(() -> "", () -> InputFile.list(location, conf));
    if (files == null) {
      return false;
    } else if (files.isEmpty()) {
      problems.add(
          "",
          "There is no " + schema.name() + " table at " + location + ".",
          "Check "
              + schema.name()
              + "s. A path in a job file is relative to that file, and one in"
              + " a flag to the working directory.");
    }
    Sheet.Wanted wanted = new Sheet.Wanted(schema.name(), schema.columns(), hints);
    long count = 0;
    boolean hasHeader = false;
    for (InputFile file : files) {
      Sheet sheet = problems.attempt(() -> "", () -> Sheet.read(file, conf, wanted));
      count += sheet == null ? 0 : sheet.rows().size();
      if (count > Limits.TABLE_ROWS) {
        problems.add(
            location, "the table has more than " + Limits.TABLE_ROWS + " rows.", "Check the path.");
        break;
      } else if (sheet != null) {
        hasHeader = true;
        read(sheet, schema, rows);
      }
    }
    if (!hasHeader && problems.count() == before) {
      problems.add(
          location,
          "the " + schema.name() + " table is empty, without even a header.",
          "Fill it in, or export it again.");
    } else if (count == 0 && problems.count() == before) {
      warnings.accept(location + " has a header but no rows.");
    }
    return problems.count() == before;
  }

  private void read(Sheet sheet, Schema schema, Consumer<TableRow> rows) {
    List<String> header = sheet.header();
    Map<SiteColumn, Integer> columns =
        problems.attempt(
            () -> "", () -> HeaderMatcher.match(sheet.name(), header, schema.columns(), Map.of()));
    if (columns == null || !hasRequired(sheet, schema, columns.keySet())) {
      return;
    }
    List<String> matched = new ArrayList<>();
    columns.forEach((column, at) -> matched.add(HeaderMatcher.describe(column, header.get(at))));
    readings.accept(
        new TableReading(
            schema.name(),
            sheet.name(),
            sheet.format(),
            sheet.rows().size(),
            matched,
            spare(sheet, schema)));
    for (String column : spare(sheet, schema)) {
      List<String> absent =
          schema.optional().stream()
              .filter(c -> !columns.containsKey(c))
              .map(SiteColumn::key)
              .toList();
      Names.nearest(column, absent)
          .ifPresent(
              meant ->
                  warnings.accept(
                      sheet.name()
                          + ": the column "
                          + Names.quote(column)
                          + " is ignored. Did you mean "
                          + meant
                          + "?"));
    }
    if (sheet.guessedEncoding() != null) {
      warnings.accept(
          sheet.name()
              + " is not UTF-8 and was read as "
              + sheet.guessedEncoding()
              + ". If its names look wrong, set encoding.");
    }
    sheet.faults().forEach(fault -> problems.add("", fault));
    List<Integer> numeric = new ArrayList<>();
    columns.forEach(
        (column, position) -> {
          if (column.isNumeric()) {
            numeric.add(position);
          }
        });
    TableRow.Layout layout = new TableRow.Layout(sheet, columns, sheet.decimalMark(numeric));
    int before = problems.count();
    for (Sheet.Row row : sheet.rows()) {
      if (problems.overflowing() && problems.count() > before) {
        break;
      }
      TableRow values = new TableRow(layout, row, problems);
      if (row.number() != sheet.rows().get(0).number() || !values.isUnits()) {
        rows.accept(values);
      }
    }
  }

  private boolean hasRequired(Sheet sheet, Schema schema, Collection<SiteColumn> present) {
    List<String> missing =
        schema.required().stream().filter(c -> !present.contains(c)).map(SiteColumn::key).toList();
    if (!missing.isEmpty()) {
      List<String> spare = spare(sheet, schema);
      String hints =
          missing.stream()
              .flatMap(
                  key ->
                      Names.nearest(key, spare).stream()
                          .map(name -> "Is " + Names.quote(name) + " meant as " + key + "? "))
              .collect(Collectors.joining());
      problems.add(
          sheet.name(),
          "the " + schema.name() + " table has no column " + String.join(", ", missing) + ".",
          hints + "Add or rename columns. It has " + HeaderMatcher.list(sheet.header()) + ".");
    }
    return missing.isEmpty();
  }

  private static List<String> spare(Sheet sheet, Schema schema) {
    Predicate<String> isKnown = HeaderMatcher.known(schema.columns(), List.of());
    return sheet.header().stream().filter(isKnown.negate()).toList();
  }
}
