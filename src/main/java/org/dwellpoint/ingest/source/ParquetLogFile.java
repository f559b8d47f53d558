package org.dwellpoint.ingest.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.TimeSpan;
import org.dwellpoint.ingest.parquet.ParquetCursor;
import org.dwellpoint.ingest.parquet.RowGroup;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.NoRows;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.ingest.row.TimeColumns;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.parquet.ParquetFile;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.Source;
import org.dwellpoint.text.Names;

/** A Parquet log, with what its footer says of each row group. */
record ParquetLogFile(
    InputFile file, LogLayout layout, List<RowGroup> groups, boolean hasTypedTimes)
    implements LogFile {
  /** A row takes about as long as this many bytes of CSV. */
  private static final int WORK_PER_ROW = 12;

  static ParquetLogFile of(InputFile file, Source source, Configuration hadoop) {
    try (ParquetFile parquet = ParquetFile.open(file, hadoop)) {
      LogLayout layout = layout(file, parquet, source);
      boolean typed =
          layout.columns().entrySet().stream()
              .filter(column -> TimeColumns.FIELDS.contains(column.getKey()))
              .map(column -> parquet.type(column.getValue()).asPrimitiveType())
              .noneMatch(type -> type.getPrimitiveTypeName() == PrimitiveTypeName.BINARY);
      return new ParquetLogFile(
          file, layout, RowGroup.reader(parquet, layout).apply(parquet), typed);
    }
  }

  /** Matches a file's columns to the fields, and requires that those in use can be decoded. */
  static LogLayout layout(InputFile file, ParquetFile parquet, Source source) {
    LogLayout layout =
        LogLayout.of(file.display(), source, parquet.schema().names(), file.partitions());
    for (Map.Entry<LogField, Integer> column : layout.columns().entrySet()) {
      Type type = parquet.type(column.getValue());
      if (!ParquetCursor.isFlat(type)) {
        throw DwellException.data(
            file.display(),
            "the column " + Names.quote(type.getName()) + " holds lists or records.",
            "Export it as a plain column, or name another under the source's columns.");
      }
    }
    return layout;
  }

  @Override
  public long work() {
    return whole().work();
  }

  @Override
  public String format() {
    return "Parquet";
  }

  @Override
  public Slice whole() {
    return slice(0, groups.size());
  }

  /** Cuts the file between row groups, setting apart those with no time within a span. */
  List<Slice> slices(long work, TimeSpan wanted) {
    List<Slice> slices = new ArrayList<>();
    for (int from = 0, to; from < groups.size(); from = to) {
      boolean outside = groups.get(from).isOutside(wanted);
      long rows = groups.get(from).rows();
      for (to = from + 1;
          to < groups.size()
              && groups.get(to).isOutside(wanted) == outside
              && (outside || rows * WORK_PER_ROW < work);
          to++) {
        rows += groups.get(to).rows();
      }
      slices.add(outside ? new Unread(List.copyOf(groups.subList(from, to))) : slice(from, to));
    }
    return slices;
  }

  private Slice slice(int from, int to) {
    long rows = IntStream.range(from, to).mapToLong(group -> groups.get(group).rows()).sum();
    return new Groups(file, from, to, WORK_PER_ROW * rows);
  }

  private record Groups(InputFile file, int from, int to, long work) implements Slice {
    @Override
    public RowCursor open(Configuration hadoop, RowTally tally) {
      return new ParquetCursor(
          ParquetFile.open(file, hadoop), group -> group >= from && group < to);
    }
  }

  /** Row groups outside the window, which are counted from the footer alone. */
  private record Unread(List<RowGroup> groups) implements Slice, Serializable {
    @Override
    public long work() {
      return 0;
    }

    @Override
    public RowCursor open(Configuration hadoop, RowTally tally) {
      groups.forEach(group -> group.countUnread(tally));
      return new NoRows();
    }
  }
}
