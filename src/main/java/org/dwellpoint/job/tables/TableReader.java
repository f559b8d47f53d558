package org.dwellpoint.job.tables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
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
    /** Returns the job key that names the table. */
    String key() {
      return name.equals("calendar") ? name : name + "s";
    }

    List<SiteColumn> columns() {
      return Stream.concat(required.stream(), optional.stream()).toList();
    }

    boolean knows(String columnName) {
      return Heading.of(columnName, columns()) != null;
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
              + schema.key()
              + ". A path in a job file is relative to that file, and one in"
              + " a flag to the working directory.");
    }
    Sheet.Wanted wanted = new Sheet.Wanted(schema.name(), schema::knows, hints);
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
        problems.attempt(() -> "", () -> Heading.match(sheet.name(), header, schema.columns()));
    if (columns == null || !hasRequired(sheet, schema, columns.keySet())) {
      return;
    }
    warnOfGuesses(sheet, schema, columns);
    sheet.warnings().forEach(warnings);
    sheet.faults().forEach(fault -> problems.add("", fault));
    TableRow.FileLayout layout = layout(sheet, columns);
    List<Sheet.Row> data = sheet.rows();
    if (!data.isEmpty() && new TableRow(layout, data.get(0), problems).takeAsUnits()) {
      data = data.subList(1, data.size());
    }
    readings.accept(
        new TableReading(
            schema.name(),
            sheet.name(),
            sheet.format(),
            data.size(),
            columns.keySet().stream().map(column -> describe(column, layout)).toList(),
            spare(sheet, schema)));
    int before = problems.count();
    for (Sheet.Row row : data) {
      if (problems.overflowing() && problems.count() > before) {
        break;
      }
      rows.accept(new TableRow(layout, row, problems));
    }
    layout.unlikely().warnings().forEach(warnings);
  }

  private static TableRow.FileLayout layout(Sheet sheet, Map<SiteColumn, Integer> columns) {
    List<Integer> numeric = new ArrayList<>();
    Map<SiteColumn, Unit> units = new EnumMap<>(SiteColumn.class);
    columns.forEach(
        (column, position) -> {
          if (column.isNumeric()) {
            numeric.add(position);
          }
          Heading heading = Heading.of(sheet.header().get(position), List.of(column));
          Unit unit = heading == null ? column.siUnit() : heading.unit();
          if (unit != null) {
            units.put(column, unit);
          }
        });
    return new TableRow.FileLayout(
        sheet, columns, units, sheet.decimalMark(numeric), new UnlikelyFigures());
  }

  private static String describe(SiteColumn column, TableRow.FileLayout layout) {
    Unit unit = layout.units().get(column);
    String name = layout.sheet().header().get(layout.columns().getOrDefault(column, 0));
    return HeaderMatcher.describe(column, name)
        + (unit == null || unit.isSi() ? "" : " (converted from " + unit + ")");
  }

  private void warnOfGuesses(Sheet sheet, Schema schema, Map<SiteColumn, Integer> columns) {
    for (String column : spare(sheet, schema)) {
      List<SiteColumn> absent =
          schema.optional().stream()
              .filter(c -> !columns.containsKey(c))
              .filter(c -> columns.containsKey(SiteColumn.SHARED_CRANE) || !c.describesSharing())
              .toList();
      Heading.unknownUnit(column, absent)
          .or(
              () ->
                  Names.nearest(column, absent.stream().map(SiteColumn::key).toList())
                      .map(meant -> "Did you mean " + meant + "?"))
          .ifPresent(
              why ->
                  warnings.accept(
                      sheet.name()
                          + ": the column "
                          + Names.quote(column)
                          + " is ignored. "
                          + why));
    }
    if (sheet.guessedEncoding() != null) {
      warnings.accept(
          sheet.name()
              + " is not UTF-8 and was read as "
              + sheet.guessedEncoding()
              + ". If its names look wrong, set encoding.");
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
      String units =
          spare.stream()
              .flatMap(name -> Heading.unknownUnit(name, schema.required()).stream())
              .map(fault -> fault + " ")
              .collect(Collectors.joining());
      problems.add(
          sheet.name(),
          "the " + schema.name() + " table has no column " + String.join(", ", missing) + ".",
          (units.isEmpty() ? hints : units)
              + "Add or rename columns. It has "
              + HeaderMatcher.list(sheet.header())
              + ".");
    }
    return missing.isEmpty();
  }

  private static List<String> spare(Sheet sheet, Schema schema) {
    return sheet.header().stream().filter(name -> !schema.knows(name)).toList();
  }
}
