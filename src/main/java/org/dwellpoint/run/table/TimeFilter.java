package org.dwellpoint.run.table;

import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.unix_micros;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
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
 * @param column the typed column that holds the time or the date of the request
 * @param first the first day that is read
 * @param end the day after the last
 */
record TimeFilter(TableColumn column, LocalDate first, LocalDate end) {
  /** Covers the difference between any two zones, such as the warehouse's and the JVM's. */
  private static final int MARGIN_DAYS = 2;

  /** The row rules reject times outside these years, so those rows are fetched to be counted. */
  private static final LocalDate EARLIEST = LocalDate.of(1971, 1, 1);

  private static final LocalDate LATEST = LocalDate.of(2200, 1, 1);

  /** How many rows have a valid time, and the first and the last of those times. */
  record Extent(long rows, long first, long last) implements Serializable {}

  /** Returns the filter, unless the time is text or a number, whose order a source cannot know. */
  static Optional<TimeFilter> of(DatasetRows rows, LogLayout layout, RunScope scope) {
    Integer whole = layout.columns().get(LogField.REQUESTED_AT);
    Integer date = layout.columns().get(LogField.REQUESTED_DATE);
    Integer index = layout.has(LogField.REQUESTED_DATE) ? date : whole;
    if (index == null) {
      return Optional.empty();
    }
    TableColumn column = rows.columns().get(index);
    // Beside a separate time of day, a timestamp may be the whole time or only a date. Both filter.
    if (!column.isTimestamp() && !column.isDate()) {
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
            column, day(start).minusDays(MARGIN_DAYS), day(stop).plusDays(1 + MARGIN_DAYS)));
  }

  Column inWindow() {
    return between(first, end);
  }

  /** Also keeps the rows with no usable time, which must be rejected and not lost in silence. */
  Column inWindowOrUndated() {
    Column time = column.stored();
    return inWindow()
        .or(time.isNull())
        .or(time.lt(literal(EARLIEST)))
        .or(time.geq(literal(LATEST)));
  }

  /** Asks the source which times it holds, for the message about a window with no rows. */
  Optional<Extent> extent(DatasetRows rows) {
    Column micros = unix_micros(column.stored().cast(DataTypes.TimestampType));
    Row found =
        rows.where(between(EARLIEST, LATEST))
            .dataset()
            .agg(count(micros), min(micros), max(micros))
            .first();
    return found.getLong(0) == 0
        ? Optional.empty()
        : Optional.of(new Extent(found.getLong(0), found.getLong(1), found.getLong(2)));
  }

  private Column between(LocalDate from, LocalDate until) {
    return column.stored().geq(literal(from)).and(column.stored().lt(literal(until)));
  }

  /** A literal of the column's own type, since a source is not given a filter with a cast in it. */
  private Column literal(LocalDate day) {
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
