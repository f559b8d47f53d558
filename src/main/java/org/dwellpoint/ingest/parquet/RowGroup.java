package org.dwellpoint.ingest.parquet;

import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.TimeSpan;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.io.parquet.ParquetFile;
import org.dwellpoint.io.parquet.ParquetValues;
import org.dwellpoint.job.LogField;
import org.dwellpoint.site.Micros;
import org.jspecify.annotations.Nullable;

/**
 * What a Parquet footer says of a row group.
 *
 * @param times null unless the footer proves that every row has a valid time of its own
 */
public record RowGroup(long rows, @Nullable Times times) implements Serializable {
  /** No zone is further than this from UTC. */
  private static final long WIDEST_OFFSET = 18 * Micros.HOUR;

  /** Some databases store a bare time of day on this date. The real day is then in the path. */
  private static final long DUMMY_DAY = Micros.of(Instant.parse("2000-01-01T00:00:00Z"));

  /** The stored times of the first and last request, and how far a time zone could move them. */
  public record Times(long first, long last, long slack) implements Serializable {}

  /**
   * Returns a function that lists the row groups of any file with the same schema as {@code model}.
   */
  public static Function<ParquetFile, List<RowGroup>> reader(ParquetFile model, LogLayout layout) {
    Integer column =
        layout.has(LogField.REQUESTED_DATE) || layout.has(LogField.REQUESTED_TIME)
            ? null
            : layout.columns().get(LogField.REQUESTED_AT);
    if (column == null
        || !(model.type(column).getLogicalTypeAnnotation()
            instanceof TimestampLogicalTypeAnnotation type)) {
      return file -> groups(file, group -> null);
    }
    long slack = type.isAdjustedToUTC() && !layout.source().timesAreLocal() ? 0 : WIDEST_OFFSET;
    return file ->
        groups(
            file,
            group ->
                file.bounds(group, column).map(bounds -> times(bounds, type, slack)).orElse(null));
  }

  public boolean isOutside(TimeSpan wanted) {
    return times != null
        && (times.last() + times.slack() < wanted.start()
            || times.first() - times.slack() >= wanted.end());
  }

  /** Accounts for the rows of a group that {@link #isOutside} the window. */
  public void countUnread(RowTally tally) {
    Times known = Objects.requireNonNull(times);
    tally.countUnexamined(rows, known.first(), known.last());
  }

  private static List<RowGroup> groups(ParquetFile file, Function<Integer, @Nullable Times> times) {
    return IntStream.range(0, file.groups())
        .mapToObj(group -> new RowGroup(file.rows(group), times.apply(group)))
        .toList();
  }

  private static @Nullable Times times(
      ParquetFile.Bounds bounds, TimestampLogicalTypeAnnotation type, long slack) {
    long first = ParquetValues.micros(bounds.least(), type.getUnit());
    long last = ParquetValues.micros(bounds.greatest(), type.getUnit());
    boolean dummy = first < DUMMY_DAY + 2 * Micros.DAY && last >= DUMMY_DAY - Micros.DAY;
    return ParsedTime.isInRange(first) && ParsedTime.isInRange(last) && first <= last && !dummy
        ? new Times(first, last, slack)
        : null;
  }
}
