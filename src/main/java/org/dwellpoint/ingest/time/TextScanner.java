package org.dwellpoint.ingest.time;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.LongStream;

/** A position in some UTF-8 text, with the few moves that reading a time needs. */
final class TextScanner {
  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> power * 10).limit(10).toArray();

  private static final byte[] NO_BREAK_SPACE = utf8("\u00a0");
  private static final byte[] NARROW_SPACE = utf8("\u202f");

  private byte[] text = new byte[0];
  private int at;
  private int end;
  private int digits;

  static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  void reset(byte[] bytes, int from, int to) {
    text = bytes;
    at = from;
    end = to;
  }

  boolean done() {
    return at >= end;
  }

  /** Returns the next byte, which is negative within a character beyond ASCII; -1 at the end. */
  int peek() {
    return at < end ? text[at] : -1;
  }

  boolean atLetter() {
    int lower = peek() | 0x20;
    return lower >= 'a' && lower <= 'z';
  }

  /** Takes an ASCII character. */
  boolean take(int expected) {
    if (expected < 0 || peek() != expected) {
      return false;
    }
    at++;
    return true;
  }

  /** Takes a character beyond ASCII, given by its bytes. */
  boolean take(byte[] expected) {
    int after = at + expected.length;
    if (peek() >= 0
        || after > end
        || !Arrays.equals(text, at, after, expected, 0, expected.length)) {
      return false;
    }
    at = after;
    return true;
  }

  /** Takes an ASCII word, given in lower case, whatever its case in the text. */
  boolean take(String word) {
    if (at + word.length() > end) {
      return false;
    }
    for (int i = 0; i < word.length(); i++) {
      int next = text[at + i];
      if ((next >= 'A' && next <= 'Z' ? next | 0x20 : next) != word.charAt(i)) {
        return false;
      }
    }
    at += word.length();
    return true;
  }

  /** Does the same, unless more letters follow: "am" is not taken from America/Chicago. */
  boolean takeWord(String word) {
    int start = at;
    if (take(word) && atLetter()) {
      at = start;
    }
    return at > start;
  }

  /** Passes over spaces, including the no-break ones that locales put before AM and PM. */
  void spaces() {
    boolean more = true;
    while (more) {
      more = take(' ') || take(NO_BREAK_SPACE) || take(NARROW_SPACE);
    }
  }

  /** Reads a run of digits; {@link #digits} then says how many there were. */
  long number() {
    int i = at;
    long value = 0;
    while (i < end && isDigit(text[i])) {
      value = value * 10 + (text[i++] - '0');
    }
    digits = i - at;
    at = i;
    return value;
  }

  /** Reads a number of one or two digits; -1 for any other. */
  int shortNumber() {
    long value = number();
    return digits == 1 || digits == 2 ? (int) value : -1;
  }

  int digits() {
    return digits;
  }

  /** Reads a decimal point or comma with its digits, as so many decimal places; 0 without one. */
  long fraction(int places) {
    if ((peek() != '.' && peek() != ',') || at + 1 >= end || !isDigit(text[at + 1])) {
      return 0;
    }
    int i = at + 1;
    int left = places;
    long value = 0;
    for (; i < end && isDigit(text[i]); i++) {
      if (left > 0) {
        value = value * 10 + (text[i] - '0');
        left--;
      }
    }
    at = i;
    return value * POWERS_OF_TEN[left];
  }

  /** Reads a run of ASCII letters. */
  String word() {
    int from = at;
    while (atLetter()) {
      at++;
    }
    return new String(text, from, at - from, StandardCharsets.US_ASCII);
  }

  /** Returns what is left, without moving. */
  String rest() {
    return new String(text, at, end - at, StandardCharsets.UTF_8);
  }

  private static boolean isDigit(byte c) {
    return c >= '0' && c <= '9';
  }
}
