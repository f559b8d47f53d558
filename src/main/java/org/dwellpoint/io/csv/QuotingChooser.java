package org.dwellpoint.io.csv;

import static org.dwellpoint.io.csv.RecordParser.count;
import static org.dwellpoint.io.csv.RecordParser.isLineEnd;
import static org.dwellpoint.io.csv.RecordParser.isPadding;

import org.dwellpoint.io.csv.RecordParser.ParseOutcome;
import org.jspecify.annotations.Nullable;

/**
 * Decides how an irregular record is quoted. RFC 4180 holds unless the record itself speaks against
 * it. No decision rests on another record, so a file reads the same wherever it is cut, and its
 * first escaped quote may come on its last line.
 */
final class QuotingChooser {
  private final RecordParser standard = new RecordParser();
  private final RecordParser escaped = new RecordParser();
  private final TextBuffer text;
  private byte separator;
  private int width;
  private boolean quoted;

  QuotingChooser(TextBuffer text) {
    this.text = text;
  }

  void open(CsvDialect dialect) {
    separator = dialect.separatorByte();
    width = dialect.header().size();
    quoted = dialect.quoted();
  }

  /** Returns the best reading of the buffer's next record, or null if more text must be read. */
  @Nullable RecordParser next() {
    parse(standard, quoted ? Quoting.STANDARD : Quoting.NONE, text.limit);
    if (needsMore(standard)) {
      return null;
    } else if (!quoted
        || standard.fits(width)
        || count(text.bytes, text.at, standard.end, '\\') == 0) {
      return standard;
    }
    int firstLine = Math.min(lineEnd(text.at) + 1, text.limit);
    if (parse(escaped, Quoting.BACKSLASH, firstLine).fits(width)
        || (overflows(standard)
            && parse(escaped, Quoting.BACKSLASH_ANYWHERE, firstLine).fits(width))) {
      return escaped;
    } else if (standard.isWellFormed() && standard.breaks == 0) {
      return standard;
    }
    parse(escaped, Quoting.BACKSLASH, text.limit);
    if (needsMore(escaped)) {
      return null;
    }
    return escaped.fits(width) || (escaped.isWellFormed() && !standard.isWellFormed())
        ? escaped
        : standard;
  }

  /** Returns the buffer's next line, with its quotes as ordinary characters. */
  RecordParser nextLine() {
    return parse(standard, Quoting.NONE, text.limit);
  }

  /**
   * Returns whether a record is really several rows between two stray quotes. It must have no other
   * quote, and each of its lines the header's width. If it is a sound record as well, it must span
   * three lines or more and close with an inch mark, as in {@code pipe 12"}.
   */
  boolean isBetweenStrayQuotes(RecordParser record) {
    byte[] bytes = text.bytes;
    if (record.breaks == 0 || width < 2 || count(bytes, text.at, record.end, '"') != 2) {
      return false;
    }
    for (int start = text.at, end; start < record.end; start = end + 1) {
      end = lineEnd(start);
      if (end > start && count(bytes, start, end, separator) != width - 1) {
        return false;
      }
    }
    int closing = record.end;
    while (bytes[closing] != '"') {
      closing--;
    }
    return !record.fits(width) || (record.breaks > 1 && isDigit(bytes[closing - 1]));
  }

  /**
   * Returns whether most lines after a record's first look like rows: they have a digit, and at
   * least two thirds of the header's separators.
   */
  boolean swallowsRows(RecordParser record) {
    if (record.breaks == 0) {
      return false;
    }
    int balance = 0;
    for (int start = lineEnd(text.at) + 1, end; start < record.end; start = end + 1) {
      end = lineEnd(start);
      int separators = count(text.bytes, start, end, separator);
      if (end > start) {
        boolean wide = separators >= 2 && 3 * separators >= 2 * (width - 1);
        balance += wide && hasDigit(start, end) ? 1 : -1;
      }
    }
    return balance > 0;
  }

  /** Returns the place of the first line end from a place on, or the buffer's limit. */
  int lineEnd(int from) {
    int at = from;
    while (at < text.limit && !isLineEnd(text.bytes[at])) {
      at++;
    }
    return at;
  }

  private RecordParser parse(RecordParser parser, Quoting quoting, int limit) {
    return parser.parse(text.bytes, text.at, limit, separator, quoting);
  }

  private boolean needsMore(RecordParser record) {
    return record.outcome == ParseOutcome.UNFINISHED && !text.ended;
  }

  /** Returns whether a record has more than separators and padding beyond the header's width. */
  private boolean overflows(RecordParser record) {
    if (record.fields <= width) {
      return false;
    }
    for (int at = record.fieldEnds[width - 1]; at < record.end; at++) {
      if (text.bytes[at] != separator && !isPadding(text.bytes[at])) {
        return true;
      }
    }
    return false;
  }

  private boolean hasDigit(int from, int to) {
    for (int at = from; at < to; at++) {
      if (isDigit(text.bytes[at])) {
        return true;
      }
    }
    return false;
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }
}
