package org.dwellpoint.ingest.row;

import java.util.Arrays;

/**
 * Numbers the distinct texts of a column, so that each is interpreted once however often it comes.
 */
public final class StringDictionary {
  private static final int MOST_TEXTS = 1 << 18;
  private static final int LONGEST_TEXT = 64;

  /** Up to this many Latin-1 characters fit in a key, which then needs no further comparison. */
  private static final int PACKED_CHARS = 7;

  private long[] keys = new long[64];
  private int[] codes = new int[64];
  private char[][] texts = new char[8][];
  private int size;

  public int code(String text) {
    return code(text.toCharArray(), 0, text.length());
  }

  public int code(char[] text, int from, int to) {
    if (to - from > LONGEST_TEXT) {
      return FieldReader.UNNUMBERED;
    }
    long key = key(text, from, to);
    int slot = Hashes.slot(key, keys.length);
    for (; keys[slot] != 0; slot = (slot + 1) & (keys.length - 1)) {
      if (keys[slot] == key) {
        int code = codes[slot];
        if (key > 0 || Arrays.equals(texts[code], 0, texts[code].length, text, from, to)) {
          return code;
        }
      }
    }
    return add(key, Arrays.copyOfRange(text, from, to));
  }

  /** Returns the text itself as a positive number where it fits, else a negative hash. */
  private static long key(char[] text, int from, int to) {
    long key = 1;
    int all = 0;
    for (int i = from; i < to; i++) {
      key = key * 257 + text[i];
      all |= text[i];
    }
    return to - from <= PACKED_CHARS && all < 256 ? key : key | Long.MIN_VALUE;
  }

  private int add(long key, char[] text) {
    if (size == MOST_TEXTS) {
      return FieldReader.UNNUMBERED;
    }
    if (size == texts.length) {
      texts = Arrays.copyOf(texts, size * 2);
      keys = new long[size * 16];
      codes = new int[size * 16];
      for (int code = 0; code < size; code++) {
        put(key(texts[code], 0, texts[code].length), code);
      }
    }
    texts[size] = text;
    put(key, size);
    return size++;
  }

  private void put(long key, int code) {
    int slot = Hashes.slot(key, keys.length);
    while (keys[slot] != 0) {
      slot = (slot + 1) & (keys.length - 1);
    }
    keys[slot] = key;
    codes[slot] = code;
  }
}
