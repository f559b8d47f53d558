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

  /** Returns a 64-bit fingerprint of a text that follows {@code seed}; never 0. */
  public static long fingerprint(long seed, String text) {
    long hash = seed;
    for (int i = 0; i < text.length(); i++) {
      hash = mix(hash + text.charAt(i) + 1);
    }
    return (hash * GOLDEN) | 1;
  }
}
