package org.dwellpoint.ingest.row;

/** Multiplicative hashing with the 64-bit golden ratio. */
public final class Hashes {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private Hashes() {}

  /** Returns a key's first slot in a table whose size is a power of two. */
  static int slot(long key, int size) {
    return (int) ((key * GOLDEN) >>> 40) & (size - 1);
  }

  /** Returns a 64-bit fingerprint of a text that follows {@code seed}; never 0. */
  public static long fingerprint(long seed, String text) {
    long hash = seed;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash + text.charAt(i) + 1) * GOLDEN;
      hash ^= hash >>> 29;
    }
    return (hash * GOLDEN) | 1;
  }
}
