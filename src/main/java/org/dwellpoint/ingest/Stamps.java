package org.dwellpoint.ingest;

/** The {@link Stamp} of each row of a batch. */
final class Stamps {
  static final int INSTANT = Stamp.Kind.INSTANT.ordinal();
  static final int LOCAL = Stamp.Kind.LOCAL.ordinal();
  static final int EMPTY = Stamp.Kind.EMPTY.ordinal();
  static final int OUT_OF_RANGE = Stamp.Kind.OUT_OF_RANGE.ordinal();

  final int[] kinds = new int[RowCursor.BATCH];
  final long[] micros = new long[RowCursor.BATCH];

  void set(int row, Stamp stamp) {
    kinds[row] = stamp.kind.ordinal();
    micros[row] = stamp.micros;
  }
}
