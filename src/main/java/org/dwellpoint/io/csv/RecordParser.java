package org.dwellpoint.io.csv;

import org.dwellpoint.Limits;

/** Parses one record a byte at a time, under one way of quoting, and holds the result. */
final class RecordParser {
  /** What became of a record, from best to worst. */
  enum ParseOutcome {
    WELL_FORMED,
    /** Text follows a closing quote, as in {@code "Maxi" box}. */
    TEXT_AFTER_QUOTE,
    /** The text ends before the record does. */
    UNFINISHED,
    TOO_LONG
  }

  /** The place of the separator or line end after each field, for as many as are allowed. */
  final int[] fieldEnds = new int[Limits.COLUMNS];

  Quoting quoting = Quoting.STANDARD;
  ParseOutcome outcome = ParseOutcome.UNFINISHED;
  int fields;

  /** The place of the line end that ends the record, or of the end of the text. */
  int end;

  /** The line breaks within quotes. */
  int breaks;

  /** Parses the record that starts at a place in UTF-8 text. */
  RecordParser parse(byte[] text, int start, int limit, byte separator, Quoting style) {
    quoting = style;
    outcome = ParseOutcome.WELL_FORMED;
    fields = 0;
    breaks = 0;
    int at = start - 1;
    do {
      at = fieldEnd(text, at + 1, limit, separator);
      if (fields < fieldEnds.length) {
        fieldEnds[fields] = at;
      }
      fields++;
    } while (at < limit && text[at] == separator);
    end = at;
    if (end - start > Limits.RECORD_CHARS && characters(text, start, end) > Limits.RECORD_CHARS) {
      outcome = ParseOutcome.TOO_LONG;
    } else if (at == limit) {
      outcome = ParseOutcome.UNFINISHED;
    }
    return this;
  }

  boolean isWellFormed() {
    return outcome == ParseOutcome.WELL_FORMED;
  }

  /** Returns whether the record is well formed and has so many fields. */
  boolean fits(int width) {
    return isWellFormed() && fields == width;
  }

  private int fieldEnd(byte[] text, int start, int limit, byte separator) {
    int at = skipPadding(text, start, limit, separator);
    boolean quoted = quoting != Quoting.NONE && at < limit && text[at] == '"';
    if (quoted) {
      at = skipPadding(text, afterClosingQuote(text, at + 1, limit), limit, separator);
    }
    int rest = at;
    boolean escapes = quoting == Quoting.BACKSLASH_ANYWHERE;
    for (; at < limit && text[at] != separator && !isLineEnd(text[at]); at++) {
      if (escapes && text[at] == '\\' && at + 1 < limit) {
        at += text[at + 1] == separator || text[at + 1] == '\\' ? 1 : 0;
      }
    }
    if (quoted && at > rest) {
      outcome = ParseOutcome.TEXT_AFTER_QUOTE;
    }
    return at;
  }

  private int afterClosingQuote(byte[] text, int start, int limit) {
    boolean escapes = quoting.hasBackslashes();
    for (int at = start; at < limit; at++) {
      byte b = text[at];
      byte next = at + 1 < limit ? text[at + 1] : 0;
      if (b == '"' && next != '"') {
        return at + 1;
      } else if (b == '"' || (escapes && b == '\\' && (next == '"' || next == '\\'))) {
        at++;
      } else if (b == '\n' || (b == '\r' && next != '\n')) {
        breaks++;
      }
    }
    return limit;
  }

  private static int skipPadding(byte[] text, int start, int limit, byte separator) {
    int at = start;
    while (at < limit && isPadding(text[at]) && text[at] != separator && !isLineEnd(text[at])) {
      at++;
    }
    return at;
  }

  static boolean isPadding(byte b) {
    return (b & 0xff) <= ' ';
  }

  static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }

  static int count(byte[] text, int from, int to, int wanted) {
    int count = 0;
    for (int at = from; at < to; at++) {
      count += text[at] == wanted ? 1 : 0;
    }
    return count;
  }

  /** Counts the characters of UTF-8. A survey passes other encodings, so the count has a floor. */
  private static int characters(byte[] text, int from, int to) {
    int count = 0;
    for (int at = from; at < to; at++) {
      count += (text[at] & 0xc0) == 0x80 ? 0 : 1;
    }
    return Math.max(count, (to - from) / 4);
  }
}
