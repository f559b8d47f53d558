package org.dwellpoint.run.table;

import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.unix_micros;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.job.LogField;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.dwellpoint.site.Micros;

/**
 * The days that a run needs, as a filter that a source can apply with its index or its partitions.
 * The filter only saves reading: the row rules still decide which rows count.
 *
 * @param columns the typed columns that may give a request its day. Where a log has both a date and
 *     a timestamp, the rules choose between them, so a row is fetched if either is in the window
 * @param first the first day that is read
 * @param end the day after the last
 */
record TimeFilter(List<TableColumn> columns, LocalDate first, LocalDate end) {
  /** Covers the difference between any two zones, such as the warehouse's and the JVM's. */
  private static final int MARGIN_DAYS = 2;

  /** The row rules reject times outside these years, so those rows are fetched to be counted. */
  private static final LocalDate EARLIEST = LocalDate.of(1971, 1, 1);

  private static final LocalDate LATEST = LocalDate.of(2200, 1, 1);

  /** How many rows have a valid time, and the first and the last of those times. */
  record Extent(long rows, long first, long last) implements Serializable {}

  /** Returns the filter, unless the time is text or a number, whose order a source cannot know. */
  static Optional<TimeFilter> of(DatasetRows rows, LogLayout layout, RunScope scope) {
    boolean dated = layout.has(LogField.REQUESTED_DATE) || layout.has(LogField.REQUESTED_AT);
    // With nothing beside it, a column called "time" holds the whole time.
    List<TableColumn> columns =
        (dated
                ? Stream.of(LogField.REQUESTED_DATE, LogField.REQUESTED_AT)
                : Stream.of(LogField.REQUESTED_TIME))
            .map(layout.columns()::get)
            .filter(Objects::nonNull)
            .map(rows.columns()::get)
            .toList();
    if (columns.isEmpty()
        || layout.pathDate() != null
        || !columns.stream().allMatch(column -> column.isTimestamp() || column.isDate())) {
      return Optional.empty();
    }
    long start = Long.MAX_VALUE;
    long stop = Long.MIN_VALUE;
    for (ShiftTimeline timeline : scope.allTimelines()) {
      start = Math.min(start, timeline.start() - scope.lead());
      stop = Math.max(stop, timeline.end());
    }
    return Optional.of(
        new TimeFilter(
            columns, day(start).minusDays(MARGIN_DAYS), day(stop).plusDays(1 + MARGIN_DAYS)));
  }

  String columnNames() {
    return columns.stream().map(TableColumn::name).collect(Collectors.joining(" or "));
  }

  Column inWindow() {
    return inAny(column -> between(column, first, end));
  }

  /** Also keeps the rows with no usable time, which must be rejected and not lost in silence. */
  Column inWindowOrUndated() {
    return inWindow().or(inAny(TimeFilter::undated));
  }

  /** Asks the source which times it holds, for the message about a window with no rows. */
  Optional<Extent> extent(DatasetRows rows) {
    TableColumn column = columns.get(0);
    Column micros = unix_micros(column.stored().cast(DataTypes.TimestampType));
    Row found =
        rows.dataset()
            .where(between(column, EARLIEST, LATEST))
            .agg(count(micros), min(micros), max(micros))
            .first();
    return found.getLong(0) == 0
        ? Optional.empty()
        : Optional.of(new Extent(found.getLong(0), found.getLong(1), found.getLong(2)));
  }

  private Column inAny(Function<TableColumn, Column> condition) {
    return columns.stream().map(condition).reduce(Column::or).orElseThrow();
  }

  private static Column undated(TableColumn column) {
    Column time = column.stored();
    return time.isNull()
        .or(time.lt(literal(column, EARLIEST)))
        .or(time.geq(literal(column, LATEST)));
  }

  private static Column between(TableColumn column, LocalDate from, LocalDate until) {
    Column time = column.stored();
    return time.geq(literal(column, from)).and(time.lt(literal(column, until)));
  }

  /** A literal of the column's own type, since a source is not given a filter with a cast in it. */
  private static Column literal(TableColumn column, LocalDate day) {
    if (column.isDate()) {
      return lit(day);
    }
    return column.type().equals(DataTypes.TimestampType)
        ? lit(day.atStartOfDay().toInstant(ZoneOffset.UTC))
        : lit(day.atStartOfDay());
  }

  private static LocalDate day(long micros) {
    return LocalDate.ofInstant(Micros.toInstant(micros), ZoneOffset.UTC);
  }
}
