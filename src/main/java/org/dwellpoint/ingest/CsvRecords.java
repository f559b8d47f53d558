package org.dwellpoint.ingest;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.Arrays;
import org.dwellpoint.Limits;

/** A batch of CSV records: their fields without quotes and padding, end to end in one array. */
final class CsvRecords extends CsvCallbackHandler<CsvRecords> {
  /** A batch ends early once it holds this many characters or fields. */
  private static final int FULL = 1 << 18;

  char[] chars = new char[1 << 12];

  /** Where each field starts in {@link #chars}, and after the last, where that one ends. */
  private int[] starts = new int[1 << 10];

  /** Each record's first field, and after the last record, the count of its fields. */
  private final int[] firstFields = new int[RowCursor.BATCH + 1];

  private final long[] lines = new long[RowCursor.BATCH + 1];
  private int size;
  private int fields;

  int size() {
    return size;
  }

  boolean isFull() {
    return size == RowCursor.BATCH || starts[fields] > FULL || fields > FULL;
  }

  void clear() {
    size = 0;
    fields = 0;
  }

  /** Keeps the record just parsed, unless it is blank. */
  void keep() {
    if (starts[fields] > starts[firstFields[size]]) {
      firstFields[++size] = fields;
    }
  }

  /** Returns the line on which a record starts; for {@link #size}, the one being parsed. */
  long line(int record) {
    return lines[record];
  }

  int fields(int record) {
    return firstFields[record + 1] - firstFields[record];
  }

  /** Returns where a field starts. The fields that a short record lacks are empty. */
  int start(int record, int column) {
    return starts[Math.min(firstFields[record] + column, firstFields[record + 1])];
  }

  String text(int record, int column) {
    int start = start(record, column);
    return new String(chars, start, start(record, column + 1) - start);
  }

  @Override
  protected void beginRecord(long startingLine) {
    lines[size] = startingLine;
    fields = firstFields[size];
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean quoted) {
    int from = offset;
    int to = offset + length;
    while (from < to && buffer[from] <= ' ') {
      from++;
    }
    while (from < to && buffer[to - 1] <= ' ') {
      to--;
    }
    int at = starts[fields];
    int end = at + to - from;
    if (end > chars.length || fields + 1 == starts.length) {
      grow(end);
    }
    System.arraycopy(buffer, from, chars, at, to - from);
    starts[++fields] = end;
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
    if (starts[fields] - starts[firstFields[size]] > Limits.RECORD_CHARS) {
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
    return fields - firstFields[size];
  }

  @Override
  protected void setComment(char[] buffer, int offset, int length) {}

  @Override
  protected void setEmpty() {}

  @Override
  protected CsvRecords buildRecord() {
    requireLimits();
    return this;
  }
}
