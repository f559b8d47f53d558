package org.dwellpoint.ingest.rules;

import java.util.Arrays;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.row.RowCursor;

/**
 * Remembers what one field's texts mean in a context, such as an aisle's name within a warehouse.
 * Rules can then be written on strings and still cost one look-up a row.
 */
final class LookupCache {
  /** Beyond this many entries, meanings are worked out each time. */
  private static final int MOST_ENTRIES = 1 << 23;

  /**
   * Marks an entry that has not been worked out. It is below every answer, but not so far that
   * subtracting it overflows.
   */
  private static final int UNSEEN = -16;

  /** Interprets a text. It must give the same answer for the same arguments. */
  interface Meaning {
    int of(int context, String text);
  }

  private final FieldReader field;
  private final Meaning meaning;
  private final int contexts;

  /** By code and then by context, so that a new text only adds to the end. */
  private int[] known = new int[0];

  LookupCache(FieldReader field, int contexts, Meaning meaning) {
    this.field = field;
    this.contexts = contexts;
    this.meaning = meaning;
  }

  String text() {
    return field.text();
  }

  /** Returns what the field means in the current row. */
  int get(int context) {
    int code = field.code();
    long entry = (long) code * contexts + context;
    if (code == FieldReader.UNNUMBERED || entry >= MOST_ENTRIES) {
      return meaning.of(context, field.text());
    }
    if (entry >= known.length) {
      int old = known.length;
      known = Arrays.copyOf(known, (int) Math.min(MOST_ENTRIES, 2 * entry + 1));
      Arrays.fill(known, old, known.length, UNSEEN);
    }
    if (known[(int) entry] == UNSEEN) {
      known[(int) entry] = meaning.of(context, field.text());
    }
    return known[(int) entry];
  }

  /** Writes what the field means in each row of a batch, given each row's context. */
  void getAll(RowCursor rows, int size, int[] context, int[] into) {
    field.codes(rows, size, into);
    if (lookUp(size, context, into)) {
      return;
    }
    for (int row = 0; row < size; row++) {
      if (into[row] == UNSEEN) {
        rows.at = row;
        into[row] = get(context[row]);
      }
    }
  }

  /** Replaces codes by their meanings, and returns whether all were known. */
  private boolean lookUp(int size, int[] context, int[] codes) {
    int[] table = known;
    int width = contexts;
    int signs = 0;
    for (int row = 0; row < size; row++) {
      long entry = (long) codes[row] * width + context[row];
      int value = entry >= 0 && entry < table.length ? table[(int) entry] : UNSEEN;
      codes[row] = value;
      signs |= value - (UNSEEN + 1);
    }
    return signs >= 0;
  }
}
