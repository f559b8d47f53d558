package org.dwellpoint.ingest.row;

import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.ParsedTimes;
import org.dwellpoint.ingest.time.TimeParser;

/**
 * One column's value in the row at which a {@link RowCursor} stands. Each distinct text of the
 * column gets a number, its <em>code</em>, so that the text is interpreted only once.
 */
public abstract class FieldReader {
  /** The code of a value that came after the column's {@link StringDictionary} was full. */
  public static final int UNNUMBERED = -1;

  private final ParsedTime parsed = new ParsedTime();
  private final Utf8Span span = new Utf8Span();

  /** Returns a small number that is the same whenever the text is, or {@link #UNNUMBERED}. */
  public abstract int code();

  /** Returns the value without padding; empty if there is none. */
  public abstract String text();

  /** Points at the value's bytes, which hold until the cursor loads another batch. */
  public void utf8(Utf8Span into) {
    into.set(text());
  }

  /** Reads the value as a time. */
  public void time(TimeParser parser, ParsedTime into) {
    utf8(span);
    parser.parse(span.bytes, span.from, span.to, into);
  }

  /** Writes the {@link #code} of each row of a batch. */
  public void codes(RowCursor rows, int size, int[] into) {
    for (int row = 0; row < size; row++) {
      rows.at = row;
      into[row] = code();
    }
  }

  /** Writes the {@link #time} of each row of a batch. */
  public void times(RowCursor rows, int size, TimeParser parser, ParsedTimes into) {
    for (int row = 0; row < size; row++) {
      rows.at = row;
      time(parser, parsed);
      into.set(row, parsed);
    }
  }

  /** Writes the times of a batch if the column stores them as such, and else returns false. */
  public boolean storedTimes(int size, ParsedTimes into) {
    return false;
  }
}
