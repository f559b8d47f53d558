package org.dwellpoint.ingest;

/**
 * Remembers what a column's texts mean in a context, such as an aisle's name within a warehouse.
 * Rules can then be written on strings and still cost one look-up a row.
 */
final class Memo {
  private static final int MOST_SLOTS = 1 << 20;

  /** A rule. It must give the same answer for the same arguments. */
  interface Meaning {
    int of(int context, String text);
  }

  private final Field field;
  private final Meaning meaning;
  private long[] keys = new long[64];
  private int[] values = new int[64];
  private int size;

  /** A memo serves one field, because each field numbers its texts in its own way. */
  Memo(Field field, Meaning meaning) {
    this.field = field;
    this.meaning = meaning;
  }

  String text() {
    return field.text();
  }

  /** Returns what the field means in the current row. */
  int get(int context) {
    int code = field.code();
    if (code == Field.UNNUMBERED) {
      return meaning.of(context, field.text());
    }
    long key = ((context + 1L) << Lexicon.CODE_BITS) | code;
    int slot = find(key);
    return keys[slot] == key ? values[slot] : learn(key, meaning.of(context, field.text()));
  }

  private int find(long key) {
    long[] table = keys;
    int slot = Hashes.slot(key, table.length);
    while (table[slot] != key && table[slot] != 0) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private int learn(long key, int value) {
    // A sparse table keeps second probes, and with them mispredicted branches, rare.
    if (size * 4 >= keys.length) {
      if (keys.length == MOST_SLOTS) {
        return value;
      }
      long[] oldKeys = keys;
      int[] oldValues = values;
      keys = new long[oldKeys.length * 2];
      values = new int[keys.length];
      for (int slot = 0; slot < oldKeys.length; slot++) {
        if (oldKeys[slot] != 0) {
          put(oldKeys[slot], oldValues[slot]);
        }
      }
    }
    put(key, value);
    size++;
    return value;
  }

  private void put(long key, int value) {
    int slot = find(key);
    keys[slot] = key;
    values[slot] = value;
  }
}
