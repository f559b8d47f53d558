package org.dwellpoint.ingest.csv;

import java.io.IOException;
import java.io.Reader;
import org.dwellpoint.Limits;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.io.csv.TextReader;

/**
 * The records of CSV text for as long as it has no quotes. Each is then one line, and its fields
 * can be marked where they lie, without a branch or a copy. At a quote, or a line of unusual length
 * or width, it gives up and leaves the {@link #rest} to {@link QuotedRecords}.
 */
final class BareRecords extends CsvRecords {
  private static final int BLOCK = 1 << 15;
  private static final byte ENDS_FIELD = 1;
  private static final byte QUOTE = 2;

  private final TextReader text;
  private final byte[] roles = new byte[Character.MAX_VALUE + 1];

  /** How many characters the block holds, and how many fields end in it. */
  private int filled;

  private int marked;

  /** The first field that no batch has taken, and the lines before it. */
  private int next;

  private long linesBefore;
  private boolean gaveUp;

  BareRecords(char separator, TextReader text, long linesBefore) {
    super(BLOCK, BLOCK + 2);
    this.text = text;
    this.linesBefore = linesBefore;
    roles[separator] = ENDS_FIELD;
    roles['\n'] = ENDS_FIELD;
    roles['"'] = QUOTE;
  }

  /** Loads the next batch, and returns false at the end of the text or on giving up. */
  boolean load() throws IOException {
    size = 0;
    while (!gaveUp) {
      takeLines();
      if (size > 0) {
        return true;
      }
      if (!gaveUp && !refill()) {
        break;
      }
    }
    return false;
  }

  boolean gaveUp() {
    return gaveUp;
  }

  long linesBefore() {
    return linesBefore;
  }

  /** Returns the text from the first line that no batch has taken. */
  Reader rest() {
    text.unread(chars, starts[next], filled);
    return text;
  }

  private void takeLines() {
    for (int field = next + 1; field <= marked && size < RequestBatch.CAPACITY; field++) {
      if (chars[starts[field] - 1] == '\n') {
        if (field - next > Limits.COLUMNS) {
          gaveUp = true;
          return;
        }
        lines[size] = ++linesBefore;
        add(next, field);
        next = field;
      }
    }
  }

  /** Moves the unfinished line to the front and reads on; false at the end of the text. */
  private boolean refill() throws IOException {
    filled -= starts[next];
    System.arraycopy(chars, starts[next], chars, 0, filled);
    next = 0;
    marked = 0;
    lines[0] = linesBefore + 1;
    int count = text.read(chars, filled, BLOCK - filled);
    if (count < 0) {
      return false;
    }
    filled += count;
    gaveUp = count == 0 || !mark();
    return true;
  }

  /** Notes where each field of the block starts, and returns false if there is a quote. */
  private boolean mark() {
    char[] block = chars;
    int[] marks = starts;
    int end = filled;
    int field = 1;
    int seen = 0;
    for (int at = 0; at < end; at++) {
      int role = roles[block[at]];
      marks[field] = at + 1;
      field += role & ENDS_FIELD;
      seen |= role;
    }
    marked = field - 1;
    return (seen & QUOTE) == 0;
  }
}
