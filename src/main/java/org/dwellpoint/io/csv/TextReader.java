package org.dwellpoint.io.csv;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import org.dwellpoint.io.CodePages;

/**
 * Decodes CSV text strictly, drops its byte-order mark, and ends every line with a line feed. Text
 * that has been ASCII so far may turn out to be in a legacy code page.
 */
public final class TextReader extends Reader {
  private static final int BUFFER_BYTES = 1 << 16;

  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
  private final CharBuffer pending = CharBuffer.allocate(2).limit(0);
  private CharBuffer unread = CharBuffer.allocate(0);
  private CharsetDecoder decoder;
  private boolean asciiSoFar;
  private boolean started;
  private boolean inputEnded;
  private boolean ended;
  private boolean afterReturn;
  private char last = '\n';

  TextReader(InputStream in, Charset charset, boolean asciiSoFar) {
    this.in = in;
    this.decoder = charset.newDecoder();
    this.asciiSoFar = asciiSoFar;
  }

  /**
   * Returns whether the record that the parser has just delivered has a quote that never closes.
   * FastCSV accepts that silently. But the text always ends with a line feed, so only within quotes
   * does the parser read on to the end before it delivers a record.
   */
  public boolean endedInsideQuote() {
    return ended;
  }

  /** Returns the encoding in use, which may have changed since the text was opened. */
  public Charset charset() {
    return decoder.charset();
  }

  /** Skips physical lines, whatever quotes they hold. Call it before the parser starts. */
  public void skipLines(long count) throws IOException {
    long left = count;
    while (left > 0 && peek() >= 0) {
      char c = pending.get();
      if (c == '\r' && peek() == '\n') {
        c = pending.get();
      }
      left -= c == '\r' || c == '\n' ? 1 : 0;
    }
  }

  /** Takes back the characters last read, so that they are read again. */
  public void unread(char[] text, int from, int to) {
    unread = CharBuffer.wrap(text, from, to - from);
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (length == 0 || unread.hasRemaining()) {
      int again = Math.min(length, unread.remaining());
      unread.get(target, offset, again);
      return again;
    }
    if (afterReturn && peek() == '\n') {
      pending.get();
    }
    int count;
    if (started && !pending.hasRemaining() && length > 1) {
      count = decodeInto(CharBuffer.wrap(target, offset, length));
    } else if (peek() >= 0) {
      target[offset] = pending.get();
      count = 1;
    } else {
      count = -1;
    }
    ended = count < 0;
    afterReturn = !ended && target[offset + count - 1] == '\r';
    replaceBareReturns(target, offset, Math.max(count, 0));
    return count;
  }

  /**
   * FastCSV 4.1 remembers a bare carriage return within quotes, takes the row's line feed for its
   * other half, and silently joins two rows. String's search is vectorised, unlike a loop.
   */
  private static void replaceBareReturns(char[] text, int offset, int count) {
    String copy = new String(text, offset, count);
    for (int at = copy.indexOf('\r'); at >= 0; at = copy.indexOf('\r', at + 1)) {
      if (at + 1 == count || text[offset + at + 1] != '\n') {
        text[offset + at] = '\n';
      }
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Two characters wait here, as one code point may need both. */
  private int peek() throws IOException {
    while (!pending.hasRemaining()) {
      int count = decodeInto(pending.clear());
      pending.flip();
      if (count < 0) {
        return -1;
      }
      if (!started && pending.get(0) == '\ufeff') {
        pending.position(1);
      }
      started = true;
    }
    return pending.get(pending.position());
  }

  private int decodeInto(CharBuffer out) throws IOException {
    int start = out.position();
    while (true) {
      int before = bytes.position();
      CoderResult result = decoder.decode(bytes, out, false);
      int count = out.position() - start;
      if (count > 0) { // Text before a bad byte goes out first, so that errors name the right line.
        asciiSoFar &= count == bytes.position() - before;
        last = out.get(out.position() - 1);
        return count;
      } else if (result.isError() || (inputEnded && bytes.hasRemaining())) {
        changeEncoding();
      } else if (!inputEnded) {
        fill();
      } else if (last == '\n') {
        return -1;
      } else {
        last = '\n';
        out.put(last);
        return 1;
      }
    }
  }

  private void changeEncoding() throws IOException {
    if (!asciiSoFar) {
      throw new CharacterCodingException();
    }
    asciiSoFar = false;
    fill();
    // The letter before the first odd byte shows whether it stands within a Latin word.
    byte[] sample = new byte[bytes.remaining() + 2];
    Arrays.fill(sample, (byte) '\n');
    sample[0] = (byte) last;
    System.arraycopy(bytes.array(), bytes.position(), sample, 1, bytes.remaining());
    int length = inputEnded ? sample.length : sample.length - 1;
    decoder = CodePages.guess(Arrays.copyOf(sample, length)).newDecoder();
  }

  private void fill() throws IOException {
    bytes.compact();
    int wanted = bytes.remaining();
    int count = inputEnded ? 0 : in.readNBytes(bytes.array(), bytes.position(), wanted);
    inputEnded |= count < wanted;
    bytes.position(bytes.position() + count).flip();
  }
}
