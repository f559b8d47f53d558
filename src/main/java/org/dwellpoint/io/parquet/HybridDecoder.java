package org.dwellpoint.io.parquet;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.io.ParquetDecodingException;
import org.dwellpoint.text.Words;

/**
 * Decodes Parquet's hybrid of run-length and bit-packed integers in bulk. parquet-java's decoder
 * gives one value a call and allocates for each run.
 */
final class HybridDecoder {

  /** The page's bytes, with room to read a whole word at the last of them. */
  private final byte[] bytes;

  private final int width;
  private final long mask;
  private int nextRun;
  private long bit;
  private int left;
  private boolean packed;

  HybridDecoder(ByteBuffer page, int width) {
    if (width > Integer.SIZE) {
      throw new ParquetDecodingException("A bit width of " + width);
    }
    this.width = width;
    mask = (1L << width) - 1;
    bytes = new byte[page.remaining() + Long.BYTES];
    page.get(bytes, 0, page.remaining());
  }

  /** Reads the next values, each of which must lie below {@code bound}. */
  void read(int[] into, int from, int count, int bound) {
    int end = from + count;
    int outOfRange = 0;
    for (int at = from, stop; at < end; at = stop) {
      while (left == 0) {
        startRun();
      }
      stop = at + Math.min(left, end - at);
      left -= stop - at;
      if (packed) {
        outOfRange |= unpack(into, at, stop, bound - 1);
      } else {
        int value = valueAt(bit);
        outOfRange |= (bound - 1 - value) | value;
        Arrays.fill(into, at, stop, value);
      }
    }
    if (outOfRange < 0) {
      throw new ParquetDecodingException("A value lies outside the dictionary");
    }
  }

  /** Reads packed values, and returns a negative number if any is above {@code most}. */
  private int unpack(int[] into, int from, int to, int most) {
    int at = from;
    long position = bit;
    // Wherever they start within a byte, eight narrow values fit in one word.
    for (; width < Byte.SIZE && at + 8 <= to; at += 8, position += 8L * width) {
      long word = wordAt(position);
      for (int i = 0; i < 8; i++, word >>>= width) {
        into[at + i] = (int) (word & mask);
      }
    }
    for (; at < to; at++, position += width) {
      into[at] = valueAt(position);
    }
    bit = position;
    int signs = 0;
    for (int i = from; mask > most && i < to; i++) {
      signs |= (most - into[i]) | into[i];
    }
    return signs;
  }

  private int valueAt(long position) {
    return (int) (wordAt(position) & mask);
  }

  private long wordAt(long position) {
    return Words.at(bytes, (int) (position >>> 3)) >>> (position & 7);
  }

  private void startRun() {
    int header = 0;
    for (int shift = 0; ; shift += 7) {
      byte b = bytes[nextRun++];
      header |= (b & 0x7f) << shift;
      if (b >= 0) {
        break;
      }
    }
    packed = (header & 1) == 1;
    int length = header >>> 1;
    left = packed ? Math.multiplyExact(length, 8) : length;
    bit = 8L * nextRun;
    nextRun += packed ? length * width : (width + 7) / 8;
  }
}
