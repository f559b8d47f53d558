package org.dwellpoint.io.csv;

import org.dwellpoint.text.Words;

/** Classifies eight bytes at a time, with arithmetic on an ordinary {@code long}. */
final class ScalarClassifier implements ByteClassifier {
  static final ScalarClassifier INSTANCE = new ScalarClassifier();

  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7f * ONES;

  private ScalarClassifier() {}

  @Override
  public void classify(byte[] text, int blocks, byte separator, long[] masks) {
    for (int block = 0; block < blocks; block++) {
      classify(text, block, separator * ONES, masks);
    }
  }

  /**
   * Adding 0x7f to seven bits carries into the eighth unless they are all zero. So after an
   * exclusive or with a character, the high bit of a byte stays clear only where the two are equal.
   */
  private static void classify(byte[] text, int block, long separator, long[] masks) {
    long quotes = 0;
    long separators = 0;
    long lineEnds = 0;
    for (int i = 0; i < BLOCK; i += Long.BYTES) {
      long word = Words.at(text, block * BLOCK + i);
      long low = word & LOW_BITS;
      long ascii = ~(word | LOW_BITS);
      long noLineEnd = ((low ^ ('\n' * ONES)) + LOW_BITS) & ((low ^ ('\r' * ONES)) + LOW_BITS);
      quotes = (quotes >>> 1) | (ascii & ~((low ^ ('"' * ONES)) + LOW_BITS));
      separators = (separators >>> 1) | (ascii & ~((low ^ separator) + LOW_BITS));
      lineEnds = (lineEnds >>> 1) | (ascii & ~noLineEnd);
    }
    masks[block * MASKS + QUOTES] = transpose(quotes);
    masks[block * MASKS + SEPARATORS] = transpose(separators);
    masks[block * MASKS + LINE_ENDS] = transpose(lineEnds);
  }

  /** Moves bit {@code j} of byte {@code i} to bit {@code i} of byte {@code j}. */
  static long transpose(long bits) {
    return swap(swap(swap(bits, 0x00aa00aa00aa00aaL, 7), 0x0000cccc0000ccccL, 14), 0xf0f0f0f0L, 28);
  }

  /** Exchanges the chosen bits with those a distance above them. */
  private static long swap(long bits, long chosen, int distance) {
    long differences = (bits ^ (bits >>> distance)) & chosen;
    return bits ^ differences ^ (differences << distance);
  }
}
