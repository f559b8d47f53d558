package org.dwellpoint.ingest;

import java.io.Closeable;

/**
 * Steps through the rows of a log a batch at a time, whatever its format. Blank rows are left out.
 */
abstract class RowCursor implements Closeable {
  /** The most rows in a batch: few enough that all its columns stay in the processor's cache. */
  static final int BATCH = 1_024;

  /** The current row's place in its batch. Set it to look at another row of the batch. */
  int at;

  private int size;

  /** Returns a column's view of the current row. Every field is asked for before the first row. */
  abstract Field field(int column);

  /** Loads the next batch and returns its size; 0 at the end. */
  abstract int nextBatch();

  /** Moves to the next row, for a caller that does not take batches; false at the end. */
  final boolean next() {
    if (++at >= size) {
      size = nextBatch();
      at = 0;
    }
    return size > 0;
  }

  /** Returns the current row's place from 1: its line in a text file, else its row number. */
  abstract long row();

  /** Returns the current row as a person would want to see it. */
  abstract String text();

  /** Returns whether the row has more filled fields than there are columns. */
  boolean overflows() {
    return false;
  }

  /** Returns whether any row of the batch {@link #overflows}. */
  boolean anyOverflows() {
    return false;
  }

  /** Returns whether the row is the header again, as it is where files have been joined. */
  boolean repeatsHeader() {
    return false;
  }

  @Override
  public abstract void close();
}
