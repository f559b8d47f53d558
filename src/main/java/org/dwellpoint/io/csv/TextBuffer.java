package org.dwellpoint.io.csv;

import static org.dwellpoint.io.csv.ByteClassifier.BLOCK;
import static org.dwellpoint.io.csv.ByteClassifier.MASKS;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The part of a text that is being read, with its {@linkplain ByteClassifier masks}. The text
 * always ends with a line end, and the byte before {@link #at} is always there to be looked at.
 */
final class TextBuffer {
  /** Gives bytes as an input stream does. */
  interface Feed {
    int read(byte[] into, int at, int room) throws IOException;
  }

  /** Small enough to stay in the processor's second-level cache. */
  private static final int USUAL_BYTES = 1 << 18;

  /** A feed is always offered room for a few characters. */
  private static final int LEAST_ROOM = 16;

  /** There is a spare block after the text, so that whole words can be read at its end. */
  byte[] bytes = new byte[USUAL_BYTES + BLOCK];

  long[] masks = new long[bytes.length / BLOCK * MASKS];

  /** The first byte that has not been consumed, and the end of those that have been read. */
  int at;

  int limit;

  /** Whether the text ends at {@link #limit}. */
  boolean ended;

  private Feed feed = (into, from, room) -> -1;
  private byte separator;
  private long dropped;
  private @Nullable IOException failure;

  void open(Feed text, byte separator) {
    this.feed = text;
    this.separator = separator;
    bytes[0] = '\n';
    at = 1;
    limit = 1;
    dropped = -1;
    ended = false;
    failure = null;
  }

  /** Returns how many bytes have been consumed. */
  long offset() {
    return dropped + at;
  }

  /** Returns whether a line ends at a place. The second byte of CR LF does not end another. */
  boolean endsLine(int place) {
    return bytes[place] == '\r' || (bytes[place] == '\n' && bytes[place - 1] != '\r');
  }

  /**
   * Drops what has been consumed, and reads on. A failure is held back until the text before it has
   * been used up, so that an error can name its line.
   */
  void readMore() throws IOException {
    if (failure != null) {
      throw failure;
    }
    makeRoom();
    try {
      while (!ended && room() >= LEAST_ROOM) {
        int count = feed.read(bytes, limit, room() - 1);
        ended = count < 0;
        limit += Math.max(count, 0);
      }
    } catch (IOException e) {
      failure = e;
    }
    if (ended && bytes[limit - 1] != '\n' && bytes[limit - 1] != '\r') {
      bytes[limit++] = '\n';
    }
    classify();
  }

  private int room() {
    return bytes.length - BLOCK - limit;
  }

  private void makeRoom() {
    int consumed = at - 1;
    System.arraycopy(bytes, consumed, bytes, 0, limit - consumed);
    dropped += consumed;
    limit -= consumed;
    at = 1;
    if (limit > room()) {
      bytes = Arrays.copyOf(bytes, 2 * (bytes.length - BLOCK) + BLOCK);
      masks = new long[bytes.length / BLOCK * MASKS];
    }
  }

  private void classify() {
    int last = limit / BLOCK;
    AdaptiveClassifier.INSTANCE.classify(bytes, last + 1, separator, masks);
    for (int mask = 0; mask < MASKS; mask++) {
      masks[last * MASKS + mask] &= (1L << (limit % BLOCK)) - 1;
    }
  }
}
