package org.dwellpoint.ingest.csv;

import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.ingest.row.StringDictionary;
import org.dwellpoint.ingest.row.Utf8Span;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.ParsedTimes;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.io.csv.CsvBatch;
import org.dwellpoint.text.Names;

/** A column of a CSV log. Its values stay bytes unless a rule wants a string. */
final class CsvField extends FieldReader {
  private final StringDictionary dictionary = new StringDictionary();
  private final int[] from = new int[CsvBatch.CAPACITY];
  private final int[] to = new int[CsvBatch.CAPACITY];
  private final RowCursor rows;
  private final CsvBatch batch;
  private final int column;

  CsvField(RowCursor rows, CsvBatch batch, int column) {
    this.rows = rows;
    this.batch = batch;
    this.column = column;
  }

  @Override
  public int code() {
    batch.locate(rows.at, column);
    return dictionary.code(batch.valueBytes(), batch.valueFrom(), batch.valueTo());
  }

  @Override
  public void codes(RowCursor cursor, int size, int[] into) {
    byte[] text = batch.locateAll(column, from, to);
    if (text == null) {
      super.codes(cursor, size, into);
    } else {
      dictionary.codes(text, from, to, size, into);
    }
  }

  @Override
  public String text() {
    return Names.strip(batch.value(rows.at, column));
  }

  @Override
  public void utf8(Utf8Span into) {
    batch.locate(rows.at, column);
    into.set(batch.valueBytes(), batch.valueFrom(), batch.valueTo());
  }

  @Override
  public void time(TimeParser parser, ParsedTime into) {
    batch.locate(rows.at, column);
    parser.parse(batch.valueBytes(), batch.valueFrom(), batch.valueTo(), into);
  }

  @Override
  public void times(RowCursor cursor, int size, TimeParser parser, ParsedTimes into) {
    byte[] text = batch.locateAll(column, from, to);
    if (text == null) {
      super.times(cursor, size, parser, into);
    } else {
      parser.parseAll(text, from, to, size, into);
    }
  }
}
