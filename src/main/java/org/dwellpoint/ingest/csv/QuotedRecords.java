package org.dwellpoint.ingest.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.Reader;
import java.util.Arrays;
import java.util.Iterator;
import org.dwellpoint.Limits;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.io.csv.CsvDialect;

/** The records of any CSV text, as FastCSV parses them. */
final class QuotedRecords extends CsvRecords {
  /** A batch ends early once it holds this many characters or fields. */
  private static final int FULL = 1 << 18;

  private final long linesBefore;
  private final Iterator<QuotedRecords> parser;

  /** The first field of the record being parsed, and the count of the batch's fields so far. */
  private int first;

  private int fields;

  QuotedRecords(CsvDialect dialect, Reader text, long linesBefore) {
    super(1 << 12, 1 << 10);
    this.linesBefore = linesBefore;
    lines[0] = linesBefore + 1;
    parser = dialect.parser().build(new Handler(), text).iterator();
  }

  void clear() {
    size = 0;
    first = 0;
    fields = 0;
  }

  /** Parses one more record, and returns false if the batch is full or the text has ended. */
  boolean parse() {
    if (size == RequestBatch.CAPACITY
        || starts[fields] > FULL
        || fields > FULL
        || !parser.hasNext()) {
      return false;
    }
    parser.next();
    return true;
  }

  /** Keeps the record just parsed, unless it is blank. */
  void keep() {
    if (add(first, fields)) {
      first = fields;
    }
  }

  private final class Handler extends CsvCallbackHandler<QuotedRecords> {
    @Override
    protected void beginRecord(long startingLine) {
      lines[size] = linesBefore + startingLine;
      fields = first;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      int at = starts[fields];
      int next = at + length + 1;
      if (next > chars.length || fields + 1 == starts.length) {
        grow(next);
      }
      System.arraycopy(buffer, offset, chars, at, length);
      starts[++fields] = next;
    }

    private void grow(int end) {
      requireLimits();
      if (end > chars.length) {
        chars = Arrays.copyOf(chars, 2 * end);
      }
      if (fields + 1 == starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
    }

    /** Refuses in the parser's own words, which the dialect knows how to explain. */
    private void requireLimits() {
      if (starts[fields] - starts[first] - 1 > Limits.RECORD_CHARS) {
        throw new IllegalStateException("The record exceeds the maximum size");
      }
      if (getFieldCount() > Limits.COLUMNS) {
        throw new IllegalStateException("The record exceeds the maximum number of fields");
      }
    }

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return fields - first;
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {}

    @Override
    protected void setEmpty() {}

    @Override
    protected QuotedRecords buildRecord() {
      requireLimits();
      return QuotedRecords.this;
    }
  }
}
