package org.dwellpoint.ingest.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.ingest.csv.QuoteState;
import org.dwellpoint.io.csv.CsvDialect;

/**
 * A range of bytes of a large CSV file. No task can tell by looking whether its range begins inside
 * quotes. So each range is first surveyed for every state in which it could begin; chained from the
 * start of the file, the surveys give each range's true state and line number.
 */
public record CsvChunk(CsvLogFile file, long start, long end) implements Serializable {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7f * ONES;
  private static final QuoteState[] STATES = QuoteState.values();

  /** All four states at once, two bits each, as they stand before any byte. */
  private static final int UNCHANGED = 0b11_10_01_00;

  /** What a range does: the lines that end in it, and where each starting state leads. */
  public record Survey(CsvChunk chunk, long lines, int outcomes) implements Serializable {
    QuoteState after(QuoteState before) {
      return STATES[(outcomes >> (2 * before.ordinal())) & 3];
    }
  }

  public Survey survey(Configuration hadoop) {
    byte[] steps = steps(file.dialect());
    byte[] buffer = new byte[1 << 16];
    int outcomes = UNCHANGED;
    long lines = 0;
    try (InputStream in = file.file().open(hadoop, start - 1)) {
      long returnBefore = in.read() == '\r' ? 0x80 : 0;
      for (long left = end - start; left > 0; left -= buffer.length) {
        int length = in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length));
        Arrays.fill(buffer, length, buffer.length, (byte) 0);
        long quotes = 0;
        for (int at = 0; at < length; at += Long.BYTES) {
          long word = (long) WORDS.get(buffer, at);
          long returns = matches(word, '\r');
          lines +=
              Long.bitCount(returns | (matches(word, '\n') & ~((returns << 8) | returnBefore)));
          returnBefore = returns >>> 56;
          quotes |= matches(word, '"');
        }
        outcomes =
            follow(steps, outcomes, buffer, quotes == 0 ? lastTelling(buffer, length) : 0, length);
      }
    } catch (IOException e) {
      throw file.file().unreadable(e);
    }
    return new Survey(this, lines, outcomes);
  }

  /** Without quotes, the last byte that is not padding decides the state whatever came before. */
  private static int lastTelling(byte[] buffer, int length) {
    int at = Math.max(0, length - 1);
    while (at > 0 && (buffer[at] & 0xff) <= ' ') {
      at--;
    }
    return at;
  }

  private static int follow(byte[] steps, int outcomes, byte[] buffer, int from, int to) {
    int now = outcomes;
    for (int at = from; at < to; at++) {
      now = steps[(now << 8) | (buffer[at] & 0xff)] & 0xff;
    }
    return now;
  }

  /** Returns the high bit of each byte of a word that equals a character. */
  private static long matches(long word, char c) {
    long differences = word ^ (c * ONES);
    return ~(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS);
  }

  /** Tabulates {@link QuoteState#after} for four states at once and every byte. */
  private static byte[] steps(CsvDialect dialect) {
    byte[] steps = new byte[1 << 16];
    for (int entry = 0; entry < steps.length; entry++) {
      int next = 0;
      for (int shift = 0; shift < 8; shift += 2) {
        QuoteState state = STATES[(entry >> (8 + shift)) & 3];
        next |=
            state.after(entry & 0xff, dialect.separator(), dialect.paddedQuotes()).ordinal()
                << shift;
      }
      steps[entry] = (byte) next;
    }
    return steps;
  }
}
