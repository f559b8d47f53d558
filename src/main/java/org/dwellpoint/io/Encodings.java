package org.dwellpoint.io;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.dwellpoint.text.Words;
import org.jspecify.annotations.Nullable;

/** Decides a text's encoding from its first bytes. */
public final class Encodings {
  /** How an encoding was chosen. */
  public enum Evidence {
    /** By a byte-order mark, by being valid Unicode, or by the user. */
    CERTAIN,
    /** All bytes so far are ASCII, so the first that is not will decide. */
    ASCII_SO_FAR,
    /** As the most plausible code page. */
    GUESSED
  }

  public record ChosenEncoding(Charset charset, Evidence evidence) {}

  private Encodings() {}

  /** Decodes a whole small file, without its byte-order mark. */
  public static String text(byte[] bytes) {
    String text = new String(bytes, choose(bytes, null).charset());
    return text.startsWith("\ufeff") ? text.substring(1) : text;
  }

  /**
   * Chooses the encoding of a text from a sample of its first bytes. The user's hint covers all of
   * a job's files, so it is overruled for a file that is evidently Unicode.
   */
  public static ChosenEncoding choose(byte[] sample, @Nullable String hint) {
    Charset marked = marked(sample);
    if (marked != null) {
      return new ChosenEncoding(marked, Evidence.CERTAIN);
    }
    Charset given = hint == null ? null : Charset.forName(hint);
    if (given != null && given.name().matches("(?i)(x-)?UTF-(16|32).*")) {
      given = null; // Such a file would have been recognised by its zero bytes.
    }
    if (isAscii(sample, 0, sample.length)) {
      return given == null
          ? new ChosenEncoding(StandardCharsets.UTF_8, Evidence.ASCII_SO_FAR)
          : new ChosenEncoding(given, Evidence.CERTAIN);
    }
    if (decode(sample, StandardCharsets.UTF_8) != null
        && (given == null || !CodePages.isAccidentalUtf8(sample, given))) {
      return new ChosenEncoding(StandardCharsets.UTF_8, Evidence.CERTAIN);
    }
    if (given != null) {
      return new ChosenEncoding(given, Evidence.CERTAIN);
    }
    return isDamagedUtf8(sample)
        ? new ChosenEncoding(StandardCharsets.UTF_8, Evidence.CERTAIN)
        : new ChosenEncoding(CodePages.guess(sample), Evidence.GUESSED);
  }

  /** Returns whether a text shows by its first bytes that it is Unicode. */
  public static boolean isMarked(byte[] sample) {
    return marked(sample) != null;
  }

  /** Returns the encoding that a byte-order mark or the pattern of zero bytes shows, if any. */
  static @Nullable Charset marked(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
    if (start.startsWith("\u00ef\u00bb\u00bf")) {
      return StandardCharsets.UTF_8;
    } else if (start.equals("\u00ff\u00fe\0\0")) {
      return Charset.forName("UTF-32LE");
    } else if (start.equals("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32BE");
    } else if (start.startsWith("\u00ff\u00fe")) {
      return StandardCharsets.UTF_16LE;
    } else if (start.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16BE;
    }
    int pairs = Math.min(bytes.length, FileKind.HEAD_BYTES) / 2;
    int little = 0;
    int big = 0;
    for (int i = 0; i < pairs; i++) {
      little += bytes[2 * i] >= '\t' && bytes[2 * i + 1] == 0 ? 1 : 0;
      big += bytes[2 * i] == 0 && bytes[2 * i + 1] >= '\t' ? 1 : 0;
    }
    // Even in a Chinese table, separators and digits make up more than one character in six.
    if (Math.max(little, big) * 6 <= pairs || Math.min(little, big) * 4 > Math.max(little, big)) {
      return null;
    }
    return little > big ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }

  /** Returns the text of bytes that may end within a character, or null if they are not valid. */
  static @Nullable String decode(byte[] bytes, Charset charset) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean invalid = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, false).isError();
    return invalid ? null : text.flip().toString();
  }

  /**
   * Returns whether a text is UTF-8 but for a few bad bytes. It is better refused at the first of
   * them than read as a code page, which would garble every name.
   */
  private static boolean isDamagedUtf8(byte[] sample) {
    String text = new String(sample, StandardCharsets.UTF_8);
    long bad = text.chars().filter(c -> c == 0xfffd).count();
    return text.chars().filter(c -> c >= 0x80).count() - bad > 2 * bad;
  }

  /** Returns whether a range of bytes is all ASCII. It looks at eight at a time. */
  public static boolean isAscii(byte[] bytes, int from, int to) {
    long all = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      all |= Words.at(bytes, at);
    }
    for (; at < to; at++) {
      all |= bytes[at];
    }
    return (all & 0x8080808080808080L) == 0;
  }
}
