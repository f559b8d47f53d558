package org.dwellpoint.ingest;

/** One column's value in the row at which a {@link RowCursor} stands. */
abstract class Field {
  /** The code of a value that came after the column's {@link Lexicon} was full. */
  static final int UNNUMBERED = -1;

  /** Returns a small number that is the same whenever the text is, or {@link #UNNUMBERED}. */
  abstract int code();

  /** Returns the value without padding; empty if there is none. */
  abstract String text();

  /** Reads the value as a time. */
  void time(TimeParser parser, Stamp into) {
    parser.parse(text(), into);
  }

  /** Writes the {@link #code} of each row of a batch. */
  void codes(RowCursor rows, int size, int[] into) {
    for (int row = 0; row < size; row++) {
      rows.at = row;
      into[row] = code();
    }
  }

  /** Writes the times of a batch if the column stores them as such, and else returns false. */
  boolean storedTimes(int size, Stamps into) {
    return false;
  }
}
