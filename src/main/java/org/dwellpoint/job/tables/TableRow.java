package org.dwellpoint.job.tables;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.sheet.Cell;
import org.dwellpoint.io.sheet.Sheet;
import org.dwellpoint.job.Problems;
import org.dwellpoint.job.SettingValues;
import org.dwellpoint.site.Require;
import org.dwellpoint.text.Names;
import org.dwellpoint.text.Numbers;
import org.jspecify.annotations.Nullable;

/** A row of a small table. A bad value is noted with its place, and the row is then not built. */
final class TableRow {
  /** What the rows of one file share. */
  record Layout(Sheet sheet, Map<SiteColumn, Integer> columns, char decimalMark) {}

  /** How databases, data frames and people leave out an optional value. */
  private static final Set<String> NOTHING =
      Set.of("", "-", "NA", "N/A", "n/a", "#N/A", "NULL", "null", "\\N", "NaN", "nan", "None");

  private final Layout layout;
  private final Sheet.Row row;
  private final Problems problems;
  private boolean faulty;

  TableRow(Layout layout, Sheet.Row row, Problems problems) {
    this.layout = layout;
    this.row = row;
    this.problems = problems;
  }

  String place() {
    return layout.sheet().place(row.number());
  }

  /** Returns this row's place in a message that has already named the other's file. */
  String placeBeside(TableRow other) {
    String name = layout.sheet().name();
    return name.equals(other.layout.sheet().name())
        ? place().substring(name.length() + 2)
        : place();
  }

  void problem(String problem, String fix) {
    faulty = true;
    problems.add(place(), problem, fix);
  }

  /** Returns whether the row holds no numbers, just the right units under the columns' names. */
  boolean isUnits() {
    int units = 0;
    for (SiteColumn column : layout.columns().keySet()) {
      String text = cell(column).text();
      if (!text.isEmpty() && column.withoutUnit(text).isEmpty()) {
        units++;
      } else if (column.isNumeric() && text.matches(".*[0-9].*")) {
        return false;
      }
    }
    return units > 1;
  }

  /** Returns whether an optional column has a value. */
  boolean has(SiteColumn column) {
    return !NOTHING.contains(cell(column).text());
  }

  /** Returns a required value through a parser, or null after noting what is wrong. */
  <T> @Nullable T value(SiteColumn column, Function<Cell, T> parser) {
    Cell cell = cell(column);
    T value =
        problems.attempt(
            () -> place() + ", column " + column.key(),
            () -> {
              if (cell.isBlank()) {
                throw DwellException.configuration("the value is missing.", "Fill it in.");
              }
              return parser.apply(cell);
            });
    faulty |= value == null;
    return value;
  }

  /** Returns an identifier, or null after noting that it is missing. */
  @Nullable String name(SiteColumn column) {
    return value(column, Cell::text);
  }

  /** Returns a number that is greater than zero, or NaN after noting what is wrong. */
  double positive(SiteColumn column) {
    return orNaN(
        value(
            column,
            cell -> {
              double value = number(column, cell);
              Require.positive("the value", value);
              return value;
            }));
  }

  /** Returns a number, or NaN after noting what is wrong. */
  double number(SiteColumn column) {
    return orNaN(value(column, cell -> number(column, cell)));
  }

  /** Builds something from values that were all good. Returns null if any was not, or it fails. */
  <T> @Nullable T build(Supplier<@Nullable T> builder) {
    return faulty ? null : problems.attempt(this::place, builder);
  }

  private double number(SiteColumn column, Cell cell) {
    String text = column.withoutUnit(cell.text());
    double value = Numbers.decimal(text, cell.numeric() ? '.' : layout.decimalMark());
    if (Double.isNaN(value) && Numbers.hasTwoReadings(text)) {
      String whole = text.replaceAll("[.,]", "");
      throw DwellException.configuration(
          Names.quote(text) + " may mean " + text.replace(',', '.') + " or " + whole + ".",
          "Write " + text + "0 or " + whole + ", and use one decimal mark in the whole file.");
    } else if (!Double.isFinite(value)) {
      throw SettingValues.invalid(
          cell.text(),
          "a number",
          "Give a plain number such as 2.5, in the unit of the column's name.");
    }
    return value;
  }

  private Cell cell(SiteColumn column) {
    Integer position = layout.columns().get(column);
    return position == null ? Cell.BLANK : row.cell(position);
  }

  private static double orNaN(@Nullable Double value) {
    return value == null ? Double.NaN : value;
  }
}
