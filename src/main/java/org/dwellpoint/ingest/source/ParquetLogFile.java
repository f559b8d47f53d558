package org.dwellpoint.ingest.source;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.parquet.ParquetCursor;
import org.dwellpoint.ingest.parquet.ParquetValues;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.ingest.row.TimeColumns;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.Source;
import org.dwellpoint.site.Micros;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** A Parquet log, with what its footer says of each row group. */
record ParquetLogFile(InputFile file, LogLayout layout, List<Group> groups, boolean hasTypedTimes)
    implements LogFile {
  /** A row takes about as long as this many bytes of CSV. */
  private static final int WORK_PER_ROW = 12;

  /** No zone is further than this from UTC. */
  private static final long WIDEST_OFFSET = 18 * Micros.HOUR;

  /** A row group. Its times are known if the footer proves that every row has a valid one. */
  record Group(long rows, @Nullable Times times) implements Serializable {
    boolean isOutside(long start, long end) {
      return times != null
          && (times.last() + times.slack() < start || times.first() - times.slack() >= end);
    }
  }

  record Times(long first, long last, long slack) implements Serializable {}

  static ParquetLogFile of(InputFile file, Source source, Configuration hadoop) {
    try (ParquetFileReader reader = ParquetCursor.reader(file, hadoop)) {
      MessageType schema = reader.getFileMetaData().getSchema();
      List<String> header = schema.getFields().stream().map(Type::getName).toList();
      LogLayout layout = LogLayout.of(file.display(), source, header, file.partitions());
      boolean typed = true;
      for (Map.Entry<LogField, Integer> column : layout.columns().entrySet()) {
        Type type = schema.getType(column.getValue());
        if (!type.isPrimitive() || type.isRepetition(Type.Repetition.REPEATED)) {
          throw DwellException.data(
              file.display()
                  + ": the column "
                  + Names.quote(type.getName())
                  + " holds lists or records.",
              "Export it as a plain column, or name another under the source's columns.");
        }
        typed &=
            !TimeColumns.FIELDS.contains(column.getKey())
                || type.asPrimitiveType().getPrimitiveTypeName() != PrimitiveTypeName.BINARY;
      }
      Integer time =
          layout.has(LogField.REQUESTED_DATE) || layout.has(LogField.REQUESTED_TIME)
              ? null
              : layout.columns().get(LogField.REQUESTED_AT);
      List<Group> groups = new ArrayList<>();
      for (BlockMetaData block : reader.getRowGroups()) {
        groups.add(
            new Group(block.getRowCount(), time == null ? null : times(block, header.get(time))));
      }
      return new ParquetLogFile(file, layout, List.copyOf(groups), typed);
    } catch (IOException | RuntimeException e) {
      throw ParquetCursor.damaged(file, e);
    }
  }

  @Override
  public long work() {
    return WORK_PER_ROW * groups.stream().mapToLong(Group::rows).sum();
  }

  @Override
  public String format() {
    return "Parquet";
  }

  @Override
  public Slice whole() {
    return new Groups(file, 0, groups, false);
  }

  /** Cuts the file between row groups, setting apart those with no time from start to end. */
  List<Slice> slices(long work, long start, long end) {
    List<Slice> slices = new ArrayList<>();
    for (int from = 0, to; from < groups.size(); from = to) {
      boolean outside = groups.get(from).isOutside(start, end);
      long rows = groups.get(from).rows();
      for (to = from + 1;
          to < groups.size()
              && groups.get(to).isOutside(start, end) == outside
              && (outside || rows * WORK_PER_ROW < work);
          to++) {
        rows += groups.get(to).rows();
      }
      slices.add(new Groups(file, from, List.copyOf(groups.subList(from, to)), outside));
    }
    return slices;
  }

  private static @Nullable Times times(BlockMetaData block, String name) {
    for (ColumnChunkMetaData chunk : block.getColumns()) {
      Statistics<?> statistics = chunk.getStatistics();
      if (List.of(chunk.getPath().toArray()).equals(List.of(name))
          && chunk.getPrimitiveType().getLogicalTypeAnnotation()
              instanceof TimestampLogicalTypeAnnotation type
          && statistics != null
          && statistics.hasNonNullValue()
          && statistics.isNumNullsSet()
          && statistics.getNumNulls() == 0) {
        long first = ParquetValues.micros((Long) statistics.genericGetMin(), type.getUnit());
        long last = ParquetValues.micros((Long) statistics.genericGetMax(), type.getUnit());
        if (ParsedTime.isInRange(first) && ParsedTime.isInRange(last)) {
          return new Times(first, last, type.isAdjustedToUTC() ? 0 : WIDEST_OFFSET);
        }
      }
    }
    return null;
  }

  private record Groups(InputFile file, int first, List<Group> groups, boolean outside)
      implements Slice {
    @Override
    public long work() {
      return outside ? 0 : WORK_PER_ROW * groups.stream().mapToLong(Group::rows).sum();
    }

    @Override
    public RowCursor open(Configuration hadoop, RowTally tally) {
      if (!outside) {
        return new ParquetCursor(file, hadoop, first, first + groups.size());
      }
      for (Group group : groups) {
        Times times = Objects.requireNonNull(group.times());
        tally.countUnexamined(group.rows(), times.first(), times.last());
      }
      return new ValueRows.Cursor(Collections.emptyIterator());
    }
  }
}
