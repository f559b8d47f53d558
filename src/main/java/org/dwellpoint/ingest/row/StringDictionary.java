package org.dwellpoint.ingest.row;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.dwellpoint.text.Words;

/**
 * Numbers the distinct texts of a column, so that each is interpreted once however often it comes.
 *
 * <p>A text's key is two 64-bit words. Up to 15 bytes of UTF-8 fit in them whole, with the length,
 * so most look-ups compare two words and have no branch that depends on the text's length. The key
 * of a longer text is a hash, and a match is confirmed byte by byte.
 */
public final class StringDictionary {
  private static final int MOST_TEXTS = 1 << 18;
  private static final int LONGEST_TEXT = 128;
  private static final int KEY_BYTES = 2 * Long.BYTES;

  /** The second word of a hashed key. No short text has it, as its top byte would be the length. */
  private static final long HASHED = -1;

  /** Enough that the few texts of most columns seldom want the same slot. */
  private static final int FIRST_SLOTS = 1 << 10;

  private static final int UNKNOWN = -2;

  /** By a text's length, which bits of each word of its key belong to it. */
  private static final long[] HEAD_MASKS = masks(0);

  private static final long[] TAIL_MASKS = masks(Long.BYTES);

  /** An open-addressing table, at most an eighth full. A tail of 0 marks a free slot. */
  private long[] heads = new long[FIRST_SLOTS];

  private long[] tails = new long[FIRST_SLOTS];
  private int[] codes = new int[FIRST_SLOTS];
  private byte[][] texts = new byte[FIRST_SLOTS / 8][];
  private int size;

  /** Returns the text's number, or {@link FieldReader#UNNUMBERED}. */
  public int code(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    return code(utf8, 0, utf8.length);
  }

  /** Does the same for UTF-8. It is quickest where the array has 16 bytes from {@code from} on. */
  public int code(byte[] utf8, int from, int to) {
    int length = to - from;
    if (length >= KEY_BYTES) {
      return longCode(utf8, from, to);
    }
    if (from > utf8.length - KEY_BYTES) {
      return code(Arrays.copyOfRange(utf8, from, from + KEY_BYTES), 0, length);
    }
    long head = head(utf8, from, length);
    long tail = tail(utf8, from, length);
    for (int slot = firstSlot(head, tail); tails[slot] != 0; slot = nextSlot(slot)) {
      if (holds(slot, head, tail)) {
        return codes[slot];
      }
    }
    return add(head, tail, Arrays.copyOfRange(utf8, from, to));
  }

  /** Does the same for many texts in one array, which has 16 bytes from the start of each on. */
  public void codes(byte[] utf8, int[] from, int[] to, int count, int[] into) {
    if (!findAll(utf8, from, to, count, into)) {
      codeUnknown(utf8, from, to, count, into);
    }
  }

  /**
   * Finds the short texts that stand in their first slot, and returns whether that was all. With no
   * call and no inner loop, this takes half as long as {@link #code}.
   */
  private boolean findAll(byte[] utf8, int[] from, int[] to, int count, int[] into) {
    int signs = 0;
    for (int i = 0; i < count; i++) {
      int start = from[i];
      int length = to[i] - start;
      int code = UNKNOWN;
      if (length < KEY_BYTES) {
        long head = head(utf8, start, length);
        long tail = tail(utf8, start, length);
        int slot = firstSlot(head, tail);
        code = holds(slot, head, tail) ? codes[slot] : UNKNOWN;
      }
      into[i] = code;
      signs |= code;
    }
    return signs >= 0;
  }

  private void codeUnknown(byte[] utf8, int[] from, int[] to, int count, int[] into) {
    for (int i = 0; i < count; i++) {
      if (into[i] == UNKNOWN) {
        into[i] = code(utf8, from[i], to[i]);
      }
    }
  }

  private boolean holds(int slot, long head, long tail) {
    return ((heads[slot] ^ head) | (tails[slot] ^ tail)) == 0;
  }

  private static long head(byte[] utf8, int from, int length) {
    return Words.at(utf8, from) & HEAD_MASKS[length];
  }

  private static long tail(byte[] utf8, int from, int length) {
    return (Words.at(utf8, from + Long.BYTES) & TAIL_MASKS[length]) | ((length + 1L) << 56);
  }

  private int longCode(byte[] utf8, int from, int to) {
    if (to - from > LONGEST_TEXT) {
      return FieldReader.UNNUMBERED;
    }
    long hash = Words.at(utf8, to - Long.BYTES);
    for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
      hash = Hashes.mix(hash) + Words.at(utf8, at);
    }
    for (int slot = firstSlot(hash, HASHED); tails[slot] != 0; slot = nextSlot(slot)) {
      byte[] known = texts[codes[slot]];
      if (heads[slot] == hash && Arrays.equals(known, 0, known.length, utf8, from, to)) {
        return codes[slot];
      }
    }
    return add(hash, HASHED, Arrays.copyOfRange(utf8, from, to));
  }

  private int add(long head, long tail, byte[] text) {
    if (size == MOST_TEXTS) {
      return FieldReader.UNNUMBERED;
    }
    if (size == texts.length) {
      grow();
    }
    texts[size] = text;
    put(head, tail, size);
    return size++;
  }

  private void grow() {
    long[] oldHeads = heads;
    long[] oldTails = tails;
    int[] oldCodes = codes;
    texts = Arrays.copyOf(texts, 2 * size);
    heads = new long[2 * oldHeads.length];
    tails = new long[heads.length];
    codes = new int[heads.length];
    for (int slot = 0; slot < oldTails.length; slot++) {
      if (oldTails[slot] != 0) {
        put(oldHeads[slot], oldTails[slot], oldCodes[slot]);
      }
    }
  }

  private void put(long head, long tail, int code) {
    int slot = firstSlot(head, tail);
    while (tails[slot] != 0) {
      slot = nextSlot(slot);
    }
    heads[slot] = head;
    tails[slot] = tail;
    codes[slot] = code;
  }

  private int firstSlot(long head, long tail) {
    return Hashes.slot(head + Long.rotateLeft(tail, 29), tails.length);
  }

  private int nextSlot(int slot) {
    return (slot + 1) & (tails.length - 1);
  }

  private static long[] masks(int bytesBefore) {
    return IntStream.range(0, KEY_BYTES)
        .map(length -> Math.max(0, length - bytesBefore))
        .mapToLong(bytes -> bytes >= Long.BYTES ? -1 : (1L << (Byte.SIZE * bytes)) - 1)
        .toArray();
  }
}
