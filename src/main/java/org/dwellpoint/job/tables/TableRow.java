package org.dwellpoint.job.tables;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.sheet.Cell;
import org.dwellpoint.io.sheet.Sheet;
import org.dwellpoint.job.Problems;
import org.dwellpoint.site.Require;
import org.dwellpoint.text.Placeholders;
import org.jspecify.annotations.Nullable;

/** A row of a small table. A bad value is noted with its place, and the row is then not built. */
final class TableRow {
  /**
   * What the rows of one file share.
   *
   * @param units the unit of each column's numbers, where a cell names none
   */
  record FileLayout(
      Sheet sheet,
      Map<SiteColumn, Integer> columns,
      Map<SiteColumn, Unit> units,
      char decimalMark,
      UnlikelyFigures unlikely) {}

  private final FileLayout layout;
  private final Sheet.Row row;
  private final Problems problems;
  private boolean faulty;

  TableRow(FileLayout layout, Sheet.Row row, Problems problems) {
    this.layout = layout;
    this.row = row;
    this.problems = problems;
  }

  String file() {
    return layout.sheet().name();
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

  /**
   * If the row holds no numbers, just units under the columns' names, lets those units hold for the
   * file and returns true.
   */
  boolean takeAsUnits() {
    Map<SiteColumn, Unit> units = new EnumMap<>(SiteColumn.class);
    Map<SiteColumn, DwellException> unknown = new EnumMap<>(SiteColumn.class);
    for (SiteColumn column : layout.columns().keySet()) {
      String text = cell(column).text();
      Unit.Quantity quantity = column.quantity();
      Unit unit = quantity == null ? null : quantity.unit(text);
      if (unit != null) {
        units.put(column, unit);
      } else if (column.isNumeric() && text.matches("\\P{L}*[0-9].*")) {
        return false;
      } else if (quantity != null && has(column)) {
        unknown.put(column, Figure.unknownUnit(text, quantity));
      }
    }
    if (units.size() < 2) {
      return false;
    }
    layout.units().putAll(units);
    unknown.forEach((column, failure) -> problems.add(place(column), failure));
    return true;
  }

  /** Returns whether an optional column has a value. */
  boolean has(SiteColumn column) {
    return !Placeholders.isEmpty(cell(column).text());
  }

  /** Returns a required value through a parser, or null after noting what is wrong. */
  <T> @Nullable T value(SiteColumn column, Function<Cell, T> parser) {
    Cell cell = cell(column);
    T value =
        problems.attempt(
            () -> place(column),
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

  /** Warns if a number that was read well lies outside the range that it should have. */
  void expect(SiteColumn column, Figure.Range range) {
    if (!faulty) {
      layout.unlikely().check(this, column, figure(column, cell(column)), range);
    }
  }

  private double number(SiteColumn column, Cell cell) {
    Figure figure = figure(column, cell);
    Figure.Range usual = column.usual();
    if (usual != null) {
      layout.unlikely().check(this, column, figure, usual);
    }
    return figure.value();
  }

  private Figure figure(SiteColumn column, Cell cell) {
    char mark = cell.numeric() ? '.' : layout.decimalMark();
    return Figure.parse(cell.text(), mark, column, layout.units().get(column));
  }

  private String place(SiteColumn column) {
    return place() + ", column " + column.key();
  }

  Cell cell(SiteColumn column) {
    Integer position = layout.columns().get(column);
    return position == null ? Cell.BLANK : row.cell(position);
  }

  private static double orNaN(@Nullable Double value) {
    return value == null ? Double.NaN : value;
  }
}
