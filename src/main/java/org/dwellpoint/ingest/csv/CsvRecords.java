package org.dwellpoint.ingest.csv;

import org.dwellpoint.ingest.RequestBatch;

/** A batch of CSV records, as places in one array of characters. */
abstract class CsvRecords {
  /** The fields without their quotes, each followed by one character that is not part of it. */
  char[] chars;

  /** Where each field starts in {@link #chars}, and after the last, where another would. */
  int[] starts;

  /** Each record's first field, and the field after its last. */
  private final int[] firstFields = new int[RequestBatch.CAPACITY];

  private final int[] endFields = new int[RequestBatch.CAPACITY];

  /** The line of the file on which each record starts; at {@link #size}, the one being read. */
  final long[] lines = new long[RequestBatch.CAPACITY + 1];

  int size;

  /** Where the field last {@linkplain #locate located} starts and ends, without its padding. */
  int from;

  int to;

  CsvRecords(int characters, int fields) {
    chars = new char[characters];
    starts = new int[fields];
  }

  /** Adds a record made of some fields, and returns true, unless they are all blank. */
  boolean add(int firstField, int endField) {
    firstFields[size] = firstField;
    endFields[size] = endField;
    boolean kept = !isBlankFrom(size, 0);
    size += kept ? 1 : 0;
    return kept;
  }

  int fields(int record) {
    return endFields[record] - firstFields[record];
  }

  /** Sets {@link #from} and {@link #to}. The fields that a short record lacks are empty. */
  void locate(int record, int column) {
    int field = firstFields[record] + column;
    int start = 0;
    int end = 0;
    if (field < endFields[record]) {
      start = starts[field];
      end = starts[field + 1] - 1;
    }
    while (start < end && chars[start] <= ' ') {
      start++;
    }
    while (start < end && chars[end - 1] <= ' ') {
      end--;
    }
    from = start;
    to = end;
  }

  String text(int record, int column) {
    locate(record, column);
    return new String(chars, from, to - from);
  }

  /** Returns whether a record has nothing but padding in a column and all those after it. */
  boolean isBlankFrom(int record, int firstColumn) {
    for (int column = firstColumn; column < fields(record); column++) {
      locate(record, column);
      if (from < to) {
        return false;
      }
    }
    return true;
  }
}
