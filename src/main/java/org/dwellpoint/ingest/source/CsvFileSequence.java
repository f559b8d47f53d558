package org.dwellpoint.ingest.source;

import java.io.ByteArrayInputStream;
import java.util.List;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.csv.CsvCursor;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.csv.CsvContent;
import org.dwellpoint.io.csv.CsvDetector;
import org.dwellpoint.io.csv.CsvReader;
import org.dwellpoint.job.Source;
import org.jspecify.annotations.Nullable;

/** Reads the small CSV files of one source in turn, with one set of buffers. */
final class CsvFileSequence {
  private final CsvDetector detector;
  private final RowTally tally;
  private @Nullable CsvReader reader;
  private @Nullable RowCursor rows;
  private List<String> header = List.of();

  CsvFileSequence(Source source, RowTally tally) {
    detector = new CsvDetector(source.hints(), CsvLogFile.knownColumns(source));
    this.tally = tally;
  }

  /**
   * Returns the rows of a file whose stored bytes are in memory, or null if there is nothing in it.
   * If it has the header of the file before, the cursor is the same one, and so are its codes.
   */
  @Nullable RowCursor open(InputFile file, byte[] stored, int length) {
    CsvContent content = detector.open(file, new ByteArrayInputStream(stored, 0, length));
    if (content == null) {
      return null;
    }
    if (reader == null) {
      reader = CsvReader.of(content);
    } else {
      reader.continueWith(content);
    }
    if (!content.dialect().header().equals(header)) {
      header = content.dialect().header();
      rows = new CsvCursor(reader, tally);
    }
    return rows;
  }

  /** Returns the header of the file last opened. */
  List<String> header() {
    return header;
  }
}
