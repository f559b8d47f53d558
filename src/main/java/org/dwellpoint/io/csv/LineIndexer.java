package org.dwellpoint.io.csv;

import static org.dwellpoint.io.csv.ByteClassifier.BLOCK;
import static org.dwellpoint.io.csv.ByteClassifier.LINE_ENDS;
import static org.dwellpoint.io.csv.ByteClassifier.MASKS;
import static org.dwellpoint.io.csv.ByteClassifier.QUOTES;
import static org.dwellpoint.io.csv.ByteClassifier.SEPARATORS;

/**
 * Finds the fields of regular lines, quoted or not, 64 bytes at a time and without a branch for
 * each byte. A line is regular if it is a whole record of RFC 4180 with no padding around its
 * quotes.
 *
 * <p>A byte stands within quotes if an odd number of quotes precede it, which a running exclusive
 * or of the quote mask gives for a whole block. The method is from Langdale and Lemire, "Parsing
 * gigabytes of JSON per second" (2019).
 */
final class LineIndexer {
  private static final int MARKS_AT_ONCE = 4;

  /** Seldom do more fields than this end in one block of a log. */
  private static final int USUAL_FIELDS = 3 * MARKS_AT_ONCE;

  /** For each line found, which of the marks is its end. */
  final int[] lineEnds = new int[CsvBatch.CAPACITY + BLOCK];

  /** Whether any line found may hold a doubled quote. */
  boolean doubledQuotes;

  /** What one block hands to the next: all ones within quotes, and else zero. */
  private long withinQuotes;

  /** The bits of the next block that follow a closing quote, and those that start a field. */
  private long afterClosing;

  private long fieldStarts;

  /** The bits of the block just seen at which the text stops being regular. */
  private long irregular;

  /**
   * Marks where fields end, from the buffer's position to the first irregular line, and returns the
   * number of whole lines. It stops sooner once it has the wanted number, or the marks are full.
   *
   * @param firstMark where to write in {@code marks}
   * @param linesOnly whether to mark only the last field of each line
   */
  int index(
      TextBuffer text, boolean quoted, boolean linesOnly, int wanted, int[] marks, int firstMark) {
    long[] masks = text.masks;
    long unread = -1L << (text.at % BLOCK);
    long useQuotes = quoted ? -1 : 0;
    long useSeparators = linesOnly ? 0 : -1;
    withinQuotes = 0;
    afterClosing = 0;
    fieldStarts = Long.lowestOneBit(unread);
    irregular = 0;
    doubledQuotes = false;
    int mark = firstMark;
    int lines = 0;
    for (int block = text.at / BLOCK, last = text.limit / BLOCK;
        block <= last && lines < wanted && mark <= marks.length - BLOCK && irregular == 0;
        block++) {
      long quotes = masks[block * MASKS + QUOTES] & unread & useQuotes;
      long ends = masks[block * MASKS + LINE_ENDS] & unread;
      long delimiters = (masks[block * MASKS + SEPARATORS] & unread) | ends;
      if ((quotes | withinQuotes | afterClosing) != 0) {
        delimiters = outsideQuotes(quotes, delimiters, ends);
        ends &= delimiters;
      }
      fieldStarts = delimiters >>> (BLOCK - 1);
      delimiters = (delimiters & useSeparators) | ends;
      lines = noteLineEnds(ends, delimiters, mark, lines);
      mark = writeMarks(delimiters, block * BLOCK, linesOnly ? 1 : USUAL_FIELDS, marks, mark);
      unread = -1;
    }
    return lines;
  }

  /** Returns the delimiters that stand outside quotes and before anything irregular. */
  private long outsideQuotes(long quotes, long delimiters, long ends) {
    long within = runningXor(quotes) ^ withinQuotes;
    long outside = delimiters & ~within;
    long opening = quotes & within;
    long closing = quotes & ~within;
    long after = (closing << 1) | afterClosing;
    irregular =
        (opening & ~((outside << 1) | fieldStarts | after))
            | (after & ~(delimiters | quotes))
            | (ends & within);
    doubledQuotes |= (opening & after) != 0;
    withinQuotes = within >> (BLOCK - 1);
    afterClosing = closing >>> (BLOCK - 1);
    return outside & (Long.lowestOneBit(irregular) - 1);
  }

  private int noteLineEnds(long ends, long delimiters, int mark, int linesSoFar) {
    long left = ends;
    int line = linesSoFar;
    // Writing a few too many, which are overwritten later, spares the processor a wrong guess of
    // how long the loop runs.
    do {
      lineEnds[line++] = mark + Long.bitCount(delimiters & (Long.lowestOneBit(left) - 1));
      left &= left - 1;
      lineEnds[line++] = mark + Long.bitCount(delimiters & (Long.lowestOneBit(left) - 1));
      left &= left - 1;
    } while (left != 0);
    return linesSoFar + Long.bitCount(ends);
  }

  /**
   * Writes at least the usual number of marks, as {@link #noteLineEnds} does and for its reason.
   */
  private static int writeMarks(long delimiters, int blockStart, int usual, int[] marks, int mark) {
    int end = mark + Long.bitCount(delimiters);
    int stop = Math.max(end, mark + usual);
    long left = delimiters;
    int group = mark;
    do {
      for (int i = 0; i < MARKS_AT_ONCE; i++) {
        marks[group + i] = blockStart + Long.numberOfTrailingZeros(left);
        left &= left - 1;
      }
      group += MARKS_AT_ONCE;
    } while (group < stop);
    return end;
  }

  /** Returns, for each bit, the exclusive or of itself and all below it. */
  private static long runningXor(long bits) {
    long sums = bits ^ (bits << 1);
    sums ^= sums << 2;
    sums ^= sums << 4;
    sums ^= sums << 8;
    sums ^= sums << 16;
    return sums ^ (sums << 32);
  }
}
