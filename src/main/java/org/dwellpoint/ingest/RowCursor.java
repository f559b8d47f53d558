package org.dwellpoint.ingest;

import java.io.Closeable;

/** Steps through the rows of a log, whatever its format. */
interface RowCursor extends Closeable {
  /** Returns a column's view of the current row. Every field is asked for before the first row. */
  Field field(int column);

  /** Moves to the next row that is not blank; false at the end. */
  boolean next();

  /** Returns the current row's place from 1: its line in a text file, else its row number. */
  long row();

  /** Returns the current row as a person would want to see it. */
  String text();

  /** Returns whether the row has more filled fields than there are columns. */
  default boolean overflows() {
    return false;
  }

  /** Returns whether the row is the header again, as it is where files have been joined. */
  default boolean repeatsHeader() {
    return false;
  }

  @Override
  void close();
}
