package org.dwellpoint.io.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.dwellpoint.io.CodePages;
import org.dwellpoint.io.Encodings;
import org.dwellpoint.io.Encodings.Evidence;

/**
 * Turns text in any encoding into valid UTF-8, and refuses bytes that are not valid. ASCII passes
 * through without being decoded. Text that has been ASCII so far may turn out to be in a legacy
 * code page.
 */
final class Utf8Text implements TextBuffer.Feed {
  private static final int BUFFER_BYTES = 1 << 16;

  /** The scanner needs a separator of one byte, so any other trades places with this character. */
  private static final char UNIT_SEPARATOR = 0x1f;

  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER_BYTES);
  private final CharsetEncoder encoder =
      StandardCharsets.UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE);
  private InputStream in = InputStream.nullInputStream();
  private CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private char separator;
  private boolean keepsAscii;
  private boolean asciiSoFar;
  private boolean inputEnded;
  private byte last;

  void open(InputStream content, CsvDialect dialect) {
    in = content;
    decoder = Charset.forName(dialect.charset()).newDecoder();
    separator = dialect.separator();
    keepsAscii = dialect.keepsAscii() && separator < 0x80;
    asciiSoFar = dialect.evidence() == Evidence.ASCII_SO_FAR;
    inputEnded = false;
    last = '\n';
    bytes.limit(0);
  }

  /** Returns the encoding in use, which may have changed since the text was opened. */
  Charset charset() {
    return decoder.charset();
  }

  static byte separatorByte(char separator) {
    return (byte) (separator < 0x80 ? separator : UNIT_SEPARATOR);
  }

  /** Exchanges a separator with {@linkplain #separatorByte its byte}. Doing so twice undoes it. */
  static String swapSeparator(String text, char separator) {
    if (separator < 0x80) {
      return text;
    }
    char[] swapped = text.toCharArray();
    for (int i = 0; i < swapped.length; i++) {
      char c = swapped[i];
      swapped[i] = c == separator ? UNIT_SEPARATOR : c == UNIT_SEPARATOR ? separator : c;
    }
    return new String(swapped);
  }

  @Override
  public int read(byte[] into, int at, int room) throws IOException {
    if (!bytes.hasRemaining()) {
      fill();
    }
    int count = Math.min(room, bytes.remaining());
    if (count == 0) {
      return -1;
    } else if (keepsAscii
        && Encodings.isAscii(bytes.array(), bytes.position(), bytes.position() + count)) {
      bytes.get(into, at, count);
    } else {
      count = decode(into, at, room);
    }
    last = count > 0 ? into[at + count - 1] : last;
    return count;
  }

  /** The text before a bad byte goes out first, so that an error names the right line. */
  private int decode(byte[] into, int at, int room) throws IOException {
    int start = bytes.position();
    chars.clear().limit(Math.min(chars.capacity(), room / 3));
    CoderResult result = decoder.decode(bytes, chars, false);
    int consumed = bytes.position() - start;
    if (consumed > 0) {
      asciiSoFar &= chars.position() == consumed;
      if (keepsAscii && charset().equals(StandardCharsets.UTF_8)) {
        System.arraycopy(bytes.array(), start, into, at, consumed);
        return consumed;
      }
      return encode(ByteBuffer.wrap(into, at, room)) - at;
    } else if (result.isError() || inputEnded) {
      changeEncoding();
    } else {
      fill();
    }
    return 0;
  }

  private int encode(ByteBuffer out) {
    chars.flip();
    CharBuffer text =
        separator < 0x80 ? chars : CharBuffer.wrap(swapSeparator(chars.toString(), separator));
    encoder.reset().encode(text, out, true);
    return out.position();
  }

  private void changeEncoding() throws IOException {
    if (!asciiSoFar) {
      throw new CharacterCodingException();
    }
    asciiSoFar = false;
    fill();
    // The letter before the first byte beyond ASCII shows whether it stands within a Latin word.
    byte[] sample = new byte[bytes.remaining() + 2];
    Arrays.fill(sample, (byte) '\n');
    sample[0] = last;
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
