package org.dwellpoint.ingest.csv;

import java.util.List;
import java.util.StringJoiner;
import org.dwellpoint.ingest.RowNote;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.io.csv.CsvBatch;
import org.dwellpoint.io.csv.CsvReader;
import org.dwellpoint.text.Decorations;
import org.dwellpoint.text.Names;

/**
 * The rows of whichever file a {@link CsvReader} has open. When the reader goes on to another file,
 * so does the cursor, and its fields keep their codes.
 */
public final class CsvCursor extends RowCursor {
  private final CsvReader reader;
  private final CsvBatch batch;
  private final RowTally tally;
  private int columns;

  /** Doubtful quotes are noted on the tally. */
  public CsvCursor(CsvReader reader, RowTally tally) {
    this.reader = reader;
    this.tally = tally;
    batch = reader.batch();
  }

  @Override
  public FieldReader field(int column) {
    return new CsvField(this, batch, column);
  }

  @Override
  public int nextBatch() {
    int size = reader.nextBatch();
    columns = reader.dialect().header().size();
    batch.remarks().forEach(this::note);
    return size;
  }

  @Override
  public long row() {
    return batch.line(at);
  }

  @Override
  public boolean overflows() {
    return !batch.isBlankFrom(at, columns);
  }

  @Override
  public boolean anyOverflows() {
    boolean any = false;
    for (int record = 0; record < batch.size(); record++) {
      any |= !batch.isBlankFrom(record, columns);
    }
    return any;
  }

  @Override
  public boolean repeatsHeader() {
    List<String> header = reader.dialect().header();
    for (int column = 0; column < columns; column++) {
      if (!Names.key(batch.value(at, column)).equals(Names.key(header.get(column)))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean isNotData() {
    return reader.isDecoration(at) || isTotal();
  }

  @Override
  public String text() {
    char separator = reader.dialect().separator();
    StringJoiner line = new StringJoiner(String.valueOf(separator));
    for (String value : batch.values(at)) {
      boolean plain = value.chars().noneMatch(c -> c == separator || c == '"' || c < ' ');
      line.add(plain ? value : '"' + value.replace("\"", "\"\"") + '"');
    }
    return line.toString();
  }

  @Override
  public void close() {
    reader.close();
  }

  /** A total has its label first, then only numbers, and leaves most columns blank. */
  private boolean isTotal() {
    int filled = 0;
    for (int column = 0; column < batch.fields(at) && 2 * filled <= columns; column++) {
      batch.locate(at, column);
      filled += batch.valueFrom() < batch.valueTo() ? 1 : 0;
    }
    return 2 * filled <= columns && Decorations.isLabelledTotal(batch.values(at));
  }

  private void note(CsvBatch.DoubtfulRecord remark) {
    RowNote note =
        switch (remark.doubt()) {
          case STRAY_QUOTE -> RowNote.STRAY_QUOTE;
          case SWALLOWED_LINES -> RowNote.SWALLOWED_LINES;
        };
    if (tally.count(note)) {
      tally.setExample(note, reader.file().display() + ", " + remark.lines());
    }
  }
}
