package org.dwellpoint.io.csv;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.io.InputFile;

/**
 * Whole records of a {@linkplain CsvDialect#splittable splittable} file, from one byte to before
 * another.
 *
 * <p>No task can tell by looking whether a byte stands within quotes, or on which line. So the file
 * is first surveyed in chunks, all at once. A survey starts a little before its chunk, at a line
 * that it takes for the start of a record; if that is wrong, the next few quotes nearly always put
 * it right. The guess is then checked: each survey must begin where the one before it ended.
 */
public record CsvRange(long start, long end, long linesBefore) implements Serializable {
  private static final int RUN_UP_BYTES = 1 << 16;

  /** The records that seem to start within a chunk, and the lines that they take. */
  public record RecordSpan(long start, long end, long lines) implements Serializable {}

  /** Surveys a chunk of the data below the header. */
  public static RecordSpan survey(
      InputFile file, CsvDialect dialect, long from, long to, Configuration conf) {
    return survey(file, dialect, from, to, RUN_UP_BYTES, conf);
  }

  static RecordSpan survey(
      InputFile file, CsvDialect dialect, long from, long to, int runUp, Configuration conf) {
    long origin = Math.max(dialect.dataOffset(), from - runUp);
    try (InputStream in = file.open(conf, origin)) {
      RecordScanner scanner = new RecordScanner(file, dialect, in::read, 0);
      scanner.skipLines(origin > dialect.dataOffset() ? 1 : 0);
      scanner.skipRecordsTo(from - origin);
      long start = origin + scanner.offset();
      long linesBefore = scanner.lines();
      scanner.skipRecordsTo(to - origin);
      // The scanner gives the last line an end if it has none.
      return new RecordSpan(
          Math.min(start, file.length()),
          Math.min(origin + scanner.offset(), file.length()),
          scanner.lines() - linesBefore);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  /**
   * Returns ranges that hold each record once, given the surveys of all the chunks in order. From a
   * survey that guessed wrongly, the rest of the file is one range.
   */
  public static List<CsvRange> of(InputFile file, CsvDialect dialect, List<RecordSpan> surveys) {
    List<CsvRange> ranges = new ArrayList<>();
    long start = dialect.dataOffset();
    long lines = dialect.firstDataLine() - 1;
    for (RecordSpan survey : surveys) {
      if (survey.start() != start) {
        break;
      } else if (survey.end() > start) {
        ranges.add(new CsvRange(start, survey.end(), lines));
      }
      start = survey.end();
      lines += survey.lines();
    }
    if (start < file.length()) {
      ranges.add(new CsvRange(start, file.length(), lines));
    }
    return ranges;
  }
}
