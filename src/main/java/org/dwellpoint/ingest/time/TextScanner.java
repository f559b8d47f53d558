package org.dwellpoint.ingest.time;

import java.util.stream.LongStream;

/** A position in some characters, with the few moves that reading a time needs. */
final class TextScanner {
  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> power * 10).limit(10).toArray();

  private char[] text = new char[0];
  private int at;
  private int end;
  private int digits;

  void reset(char[] chars, int from, int to) {
    text = chars;
    at = from;
    end = to;
  }

  boolean done() {
    return at >= end;
  }

  /** Returns the next character, or NUL at the end. */
  char peek() {
    return at < end ? text[at] : '\0';
  }

  boolean atDigit() {
    return isDigit(peek());
  }

  boolean atLetter() {
    char lower = (char) (peek() | 0x20);
    return lower >= 'a' && lower <= 'z';
  }

  boolean take(char expected) {
    if (peek() != expected) {
      return false;
    }
    at++;
    return true;
  }

  /** Takes a word, given in lower case, whatever its case in the text. */
  boolean take(String word) {
    if (at + word.length() > end) {
      return false;
    }
    for (int i = 0; i < word.length(); i++) {
      if (Character.toLowerCase(text[at + i]) != word.charAt(i)) {
        return false;
      }
    }
    at += word.length();
    return true;
  }

  /** Passes over spaces, including the no-break ones that locales put before AM and PM. */
  void spaces() {
    while (peek() == ' ' || peek() == '\u00a0' || peek() == '\u202f') {
      at++;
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

  String word() {
    int from = at;
    while (Character.isLetter(peek())) {
      at++;
    }
    return new String(text, from, at - from);
  }

  String rest() {
    return new String(text, at, end - at);
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
