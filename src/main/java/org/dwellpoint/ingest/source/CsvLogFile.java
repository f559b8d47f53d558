package org.dwellpoint.ingest.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.csv.CsvCursor;
import org.dwellpoint.ingest.csv.QuoteState;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.csv.CsvDialect;
import org.dwellpoint.io.csv.TextReader;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.Source;
import org.dwellpoint.text.HeaderMatcher;
import org.jspecify.annotations.Nullable;

/** A CSV log, and the ways to cut it at the ends of records. */
record CsvLogFile(InputFile file, LogLayout layout, CsvDialect dialect) implements LogFile {
  /** About how much smaller gzip makes a log. */
  private static final int GZIP_RATIO = 8;

  /** A byte of the file, with the parser's state and the count of lines before it. */
  private record Mark(long offset, QuoteState state, long lines) implements Serializable {}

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
    return afterHeader(file, dialect, dialect.open(file, hadoop));
  }

  static RowCursor afterHeader(InputFile file, CsvDialect dialect, TextReader text) {
    long headerLines = dialect.firstDataLine() - 1;
    try {
      text.skipLines(headerLines);
    } catch (IOException e) {
      throw dialect.explain(file, 1, e);
    }
    return new CsvCursor(file, dialect, text, headerLines);
  }

  @Override
  public long work() {
    return file.length() * (dialect.gzip() ? GZIP_RATIO : 1);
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

  /** Returns the ranges of about {@code bytes} to survey; none if the file must be read in one. */
  List<CsvChunk> chunks(long bytes, Configuration hadoop) {
    List<CsvChunk> chunks = new ArrayList<>();
    if (dialect.splittable() && !dialect.bareReturns()) {
      for (long start = dataOffset(hadoop); start < file.length(); start += bytes) {
        chunks.add(new CsvChunk(this, start, Math.min(start + bytes, file.length())));
      }
    }
    return chunks;
  }

  /** Returns a slice for each of this file's surveyed ranges, given in order. */
  List<Slice> slices(List<CsvChunk.Survey> surveys) {
    List<Slice> slices = new ArrayList<>();
    Mark start =
        new Mark(
            surveys.get(0).chunk().start(), QuoteState.FIELD_START, dialect.firstDataLine() - 1);
    for (CsvChunk.Survey survey : surveys) {
      Mark end =
          new Mark(
              survey.chunk().end(), survey.after(start.state()), start.lines() + survey.lines());
      slices.add(new Range(this, slices.isEmpty(), start, end));
      start = end;
    }
    return slices;
  }

  /** Returns where the header ends. Title rows may hold stray quotes, so only lines count here. */
  private long dataOffset(Configuration hadoop) {

    try (InputStream in = new BufferedInputStream(file.open(hadoop, 0))) {
      long offset = 0;
      long lines = 0;
      for (int before = 0, b = in.read(); b >= 0; before = b, b = in.read(), offset++) {
        if (lines == dialect.firstDataLine() - 1 && !(before == '\r' && b == '\n')) {
          break;
        }
        lines += endsLine(before, b) ? 1 : 0;
      }
      return offset;
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  /** Returns the first start of a record at or after a mark. */
  private Mark nextRecord(Mark mark, Configuration hadoop) throws IOException {
    try (InputStream in = new BufferedInputStream(file.open(hadoop, mark.offset() - 1))) {
      long offset = mark.offset();
      long lines = mark.lines();
      QuoteState state = mark.state();
      for (int before = in.read();
          offset < file.length() && (before != '\n' || state == QuoteState.QUOTED);
          offset++) {
        int b = in.read();
        state = state.after(b, dialect.separator(), dialect.paddedQuotes());
        lines += endsLine(before, b) ? 1 : 0;
        before = b;
      }
      return new Mark(offset, state, lines);
    }
  }

  private static boolean endsLine(int before, int b) {
    return b == '\r' || (b == '\n' && before != '\r');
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

  /** The records that start from one mark to before another. */
  private record Range(CsvLogFile log, boolean first, Mark start, Mark end) implements Slice {
    @Override
    public long work() {
      return end.offset() - start.offset();
    }

    @Override
    public RowCursor open(Configuration hadoop, RowTally tally) {
      try {

        Mark from = first ? start : log.nextRecord(start, hadoop);
        long length = log.nextRecord(end, hadoop).offset() - from.offset();
        InputStream bytes =
            BoundedInputStream.builder()
                .setInputStream(log.file.open(hadoop, from.offset()))
                .setMaxCount(length)
                .get();
        return new CsvCursor(log.file, log.dialect, log.dialect.decode(bytes), from.lines());
      } catch (IOException e) {
        throw log.file.unreadable(e);
      }
    }
  }
}
