package org.dwellpoint.ingest.source;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.csv.CsvCursor;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.csv.CsvDialect;
import org.dwellpoint.io.csv.CsvRange;
import org.dwellpoint.io.csv.CsvReader;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.Source;
import org.dwellpoint.text.HeaderMatcher;
import org.jspecify.annotations.Nullable;

/** A CSV log, and the ways to cut it at the ends of records. */
record CsvLogFile(InputFile file, LogLayout layout, CsvDialect dialect) implements LogFile {
  /** Looks into a text or gzip file. Returns null if there is nothing in it. */
  static @Nullable CsvLogFile of(InputFile file, Source source, Configuration hadoop) {
    CsvDialect dialect = CsvDialect.detect(file, hadoop, source.hints(), knownColumns(source));
    return dialect == null
        ? null
        : new CsvLogFile(
            file,
            LogLayout.of(file.display(), source, dialect.header(), file.partitions()),
            dialect);
  }

  static Predicate<String> knownColumns(Source source) {
    return HeaderMatcher.known(List.of(LogField.values()), source.columns().values());
  }

  /** Opens all the rows of a file, whatever its columns mean. */
  static RowCursor rows(InputFile file, CsvDialect dialect, Configuration hadoop, RowTally tally) {
    return new CsvCursor(CsvReader.open(file, dialect, hadoop), tally);
  }

  @Override
  public long work() {
    return dialect.textBytes(file);
  }

  @Override
  public String format() {
    return dialect.describe();
  }

  @Override
  public boolean hasTypedTimes() {
    return false;
  }

  @Override
  public Slice whole() {
    return new Whole(this);
  }

  /** Returns the chunks of about {@code bytes} to survey; none if the file must be read in one. */
  List<CsvChunk> chunks(long bytes) {
    List<CsvChunk> chunks = new ArrayList<>();
    if (dialect.splittable()) {
      for (long start = dialect.dataOffset(); start < file.length(); start += bytes) {
        chunks.add(new CsvChunk(this, start, Math.min(start + bytes, file.length())));
      }
    }
    return chunks;
  }

  /** Returns slices that hold each row once, given the surveys of this file's chunks in order. */
  List<Slice> slices(List<CsvChunk.ChunkSurvey> surveys) {
    return CsvRange.of(file, dialect, surveys.stream().map(CsvChunk.ChunkSurvey::records).toList())
        .stream()
        .<Slice>map(range -> new RangeSlice(this, range))
        .toList();
  }

  private record Whole(CsvLogFile log) implements Slice {
    @Override
    public long work() {
      return log.work();
    }

    @Override
    public RowCursor open(Configuration hadoop, RowTally tally) {
      return rows(log.file, log.dialect, hadoop, tally);
    }
  }

  private record RangeSlice(CsvLogFile log, CsvRange range) implements Slice {
    @Override
    public long work() {
      return range.end() - range.start();
    }

    @Override
    public RowCursor open(Configuration hadoop, RowTally tally) {
      return new CsvCursor(CsvReader.open(log.file, log.dialect, range, hadoop), tally);
    }
  }
}
