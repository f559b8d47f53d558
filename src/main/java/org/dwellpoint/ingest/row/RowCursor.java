package org.dwellpoint.ingest.row;

import java.io.Closeable;

/**
 * Steps through the rows of a log a batch at a time, whatever its format. Blank rows are left out.
 */
public abstract class RowCursor implements Closeable {

  /** The current row's place in its batch. Set it to look at another row of the batch. */
  public int at;

  private int size;

  /** Returns a column's view of the current row. Every field is asked for before the first row. */
  public abstract FieldReader field(int column);

  /** Loads the next batch and returns its size; 0 at the end. */
  public abstract int nextBatch();

  /** Moves to the next row, for a caller that does not take batches; false at the end. */
  public final boolean next() {
    if (++at >= size) {
      size = nextBatch();
      at = 0;
    }
    return size > 0;
  }

  /** Returns the current row's place from 1: its line in a text file, else its row number. */
  public abstract long row();

  /** Returns the current row as a person would want to see it. */
  public abstract String text();

  /** Returns whether the row has more filled fields than there are columns. */
  public boolean overflows() {
    return false;
  }

  /** Returns whether any row of the batch {@link #overflows}. */
  public boolean anyOverflows() {
    return false;
  }

  /** Returns whether the row is the header again, as it is where files have been joined. */
  public boolean repeatsHeader() {
    return false;
  }

  /**
   * Returns whether the row is no data but, say, a ruled line, a page title or a row count. It is
   * asked only about rows that give no request, but those include every cancelled task.
   */
  public boolean isNotData() {
    return false;
  }

  /** Returns whether the columns have types, so that no encoding or separator applies. */
  public boolean hasTypedColumns() {
    return false;
  }

  @Override
  public abstract void close();
}
