package org.dwellpoint.ingest.row;

/** Multiplicative hashing with the 64-bit golden ratio. */
public final class Hashes {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private Hashes() {}

  /** Returns a key's first slot in a table whose size is a power of two, from 2 on. */
  public static int slot(long key, int size) {
    return (int) ((key * GOLDEN) >>> (Long.numberOfLeadingZeros(size) + 1));
  }

  /** Spreads each bit of a key over the others. */
  static long mix(long key) {
    long product = key * GOLDEN;
    return product ^ (product >>> 29);
  }

  /** Returns a 64-bit fingerprint of some bytes that follow {@code seed}. It is always odd. */
  public static long fingerprint(long seed, byte[] bytes, int from, int to) {
    long hash = seed;
    for (int at = from; at < to; at++) {
      hash = mix(hash + (bytes[at] & 0xFF) + 1);
    }
    return (hash * GOLDEN) | 1;
  }
}
