package org.dwellpoint.io.sheet;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.dwellpoint.text.Numbers;
import org.dwellpoint.text.Placeholders;

/**
 * Finds the rows of a table that only sum up the others. A label alone does not show it, since a
 * warehouse may be called Total. Each of these is a sign: a blank in a column that every other row
 * fills, and a number that is the sum of its column.
 */
final class TotalRows {
  /** A sum that is shown rounded may be off by this share. */
  private static final double ROUNDING = 1e-3;

  private TotalRows() {}

  /**
   * Returns the rows with a total's label and two signs, and a last row of nothing but numbers that
   * has a sum and two blanks, one of them in the first column.
   *
   * @param labelled the numbers of the rows that start with a word such as "Total"
   */
  static List<Sheet.Row> find(List<Sheet.Row> rows, Set<Long> labelled, List<Integer> columns) {
    if (rows.isEmpty() || columns.isEmpty()) {
      return List.of();
    }
    Sheet.Row last = rows.get(rows.size() - 1);
    boolean unlabelled =
        last.cell(columns.get(0)).isBlank()
            && columns.stream()
                .map(last::cell)
                .allMatch(cell -> cell.isBlank() || !Double.isNaN(number(cell)));
    Predicate<Sheet.Row> isCandidate =
        row -> labelled.contains(row.number()) || (unlabelled && row.number() == last.number());
    List<Sheet.Row> others = rows.stream().filter(isCandidate.negate()).toList();
    if (others.isEmpty() || others.size() == rows.size()) {
      return List.of();
    }
    List<ColumnSummary> summaries =
        columns.stream().map(column -> ColumnSummary.of(column, others)).toList();
    return rows.stream()
        .filter(isCandidate)
        .filter(
            row -> {
              long gaps = summaries.stream().filter(column -> column.isGapIn(row)).count();
              long sums = summaries.stream().filter(column -> column.isSumIn(row)).count();
              return labelled.contains(row.number()) ? gaps + sums >= 2 : gaps >= 2 && sums > 0;
            })
        .toList();
  }

  /** What the ordinary rows hold in one column. The sum is NaN unless it has several numbers. */
  private record ColumnSummary(int position, boolean full, double sum) {
    static ColumnSummary of(int position, List<Sheet.Row> rows) {
      List<Cell> filled =
          rows.stream().map(row -> row.cell(position)).filter(cell -> !isEmpty(cell)).toList();
      double sum = filled.stream().mapToDouble(TotalRows::number).sum();
      return new ColumnSummary(
          position, filled.size() == rows.size(), filled.size() > 1 ? sum : Double.NaN);
    }

    boolean isGapIn(Sheet.Row row) {
      return full && isEmpty(row.cell(position));
    }

    boolean isSumIn(Sheet.Row row) {
      return sum != 0 && Math.abs(number(row.cell(position)) - sum) <= ROUNDING * Math.abs(sum);
    }
  }

  private static boolean isEmpty(Cell cell) {
    return Placeholders.isEmpty(cell.text());
  }

  private static double number(Cell cell) {
    return Numbers.decimal(cell.text(), cell.text().contains(",") ? ',' : '.');
  }
}
