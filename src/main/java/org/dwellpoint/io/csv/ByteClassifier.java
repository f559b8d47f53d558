package org.dwellpoint.io.csv;

/**
 * Finds the quotes, separators and line ends of a text. For each block of 64 bytes it writes three
 * masks, in which bit {@code i} stands for the block's byte {@code i}.
 */
interface ByteClassifier {
  int BLOCK = Long.SIZE;

  /** The places of a block's masks. A line end is a carriage return or a line feed. */
  int QUOTES = 0;

  int SEPARATORS = 1;
  int LINE_ENDS = 2;
  int MASKS = 3;

  /** Classifies the first blocks of a text, whose separator is an ASCII character. */
  void classify(byte[] text, int blocks, byte separator, long[] masks);
}
