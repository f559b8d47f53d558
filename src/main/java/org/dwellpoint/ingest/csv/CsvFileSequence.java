package org.dwellpoint.ingest.csv;

import java.io.ByteArrayInputStream;
import java.util.List;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.csv.CsvContent;
import org.dwellpoint.io.csv.CsvDetector;
import org.dwellpoint.io.csv.CsvReader;
import org.jspecify.annotations.Nullable;

/** Reads the small CSV files of one source in turn, with one set of buffers. */
public final class CsvFileSequence {
  private final CsvDetector detector;
  private final RowTally tally;
  private @Nullable CsvReader reader;
  private @Nullable RowCursor rows;
  private List<String> header = List.of();

  public CsvFileSequence(CsvDetector detector, RowTally tally) {
    this.detector = detector;
    this.tally = tally;
  }

  /**
   * Returns the rows of a file whose stored bytes are in memory, or null if there is nothing in it.
   * If it has the header of the file before, the cursor is the same one, and so are its codes.
   */
  public @Nullable RowCursor open(InputFile file, byte[] stored) {
    CsvContent content = detector.open(file, new ByteArrayInputStream(stored));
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
  public List<String> header() {
    return header;
  }
}
