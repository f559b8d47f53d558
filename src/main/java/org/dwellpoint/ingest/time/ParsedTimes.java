package org.dwellpoint.ingest.time;

import org.dwellpoint.ingest.RequestBatch;

/** The {@link ParsedTime} of each row of a batch. */
public final class ParsedTimes {
  public static final int INSTANT = ParsedTime.Kind.INSTANT.ordinal();
  public static final int LOCAL = ParsedTime.Kind.LOCAL.ordinal();
  public static final int EMPTY = ParsedTime.Kind.EMPTY.ordinal();
  public static final int OUT_OF_RANGE = ParsedTime.Kind.OUT_OF_RANGE.ordinal();

  /** In place of a kind: the row needs more than a batch can hold, and must be read by itself. */
  public static final int DOUBTFUL = -1;

  public final int[] kinds = new int[RequestBatch.CAPACITY];
  public final long[] micros = new long[RequestBatch.CAPACITY];

  public void set(int row, ParsedTime time) {
    kinds[row] = time.zoning == ParsedTime.Zoning.ABBREVIATED ? DOUBTFUL : time.kind.ordinal();
    micros[row] = time.micros;
  }
}
