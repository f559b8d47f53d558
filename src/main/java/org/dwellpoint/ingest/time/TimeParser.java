package org.dwellpoint.ingest.time;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.site.Micros;
import org.dwellpoint.text.Names;
import org.dwellpoint.text.Placeholders;
import org.dwellpoint.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Reads the times that exports hold. Not thread-safe.
 *
 * <p>Most are a date of ten characters, a separator and HH:mm:ss. For these there is a short cut,
 * whatever the order within the date: each distinct date is read in full once and remembered by its
 * bytes, and the time of day is read as one 64-bit word.
 */
public final class TimeParser {

  /** The bytes of a date with the separator after it, and of HH:mm:ss. */
  private static final int DATE_BYTES = 11;

  private static final int CLOCK_BYTES = 8;
  private static final byte[] MIDNIGHT = TextScanner.utf8("00:00:00");
  private static final long MIDNIGHT_WORD = Words.at(MIDNIGHT, 0);

  private static final int REMEMBERED_BITS = 10;
  private static final long NO_DAY = -1;

  /** No time is longer. This bounds what the patterns of the rare forms can cost. */
  private static final int LONGEST_TEXT = 200;

  private final @Nullable String pattern;
  private final @Nullable FormatParser format;
  private final TextScanner in;
  private final DateReader dates;
  private final ShapeParser shapes;
  private final boolean expectsTimeOfDay;
  private final boolean hasShortCut;
  private final ParsedTime scratch = new ParsedTime();
  private boolean sawText;

  /** Three words for each remembered date: two that overlap and hold its bytes, then its day. */
  private final long[] remembered = new long[3 << REMEMBERED_BITS];

  /**
   * Creates a parser.
   *
   * @param pattern the source's {@code time_format}; without one, the form is recognised
   */
  public TimeParser(@Nullable String pattern, @Nullable DateOrder order) {
    this(pattern, new TextScanner(), order);
  }

  private TimeParser(@Nullable String pattern, TextScanner in, @Nullable DateOrder order) {
    this(pattern, in, new DateReader(in, order), false);
  }

  private TimeParser(
      @Nullable String pattern, TextScanner in, DateReader dates, boolean expectsTimeOfDay) {
    this.pattern = pattern;
    this.in = in;
    this.dates = dates;
    this.expectsTimeOfDay = expectsTimeOfDay;
    format = pattern == null ? null : new FormatParser(pattern);
    shapes = new ShapeParser(in, dates, expectsTimeOfDay);
    hasShortCut = pattern == null || pattern.endsWith("HH:mm:ss");
    Arrays.fill(remembered, NO_DAY);
  }

  /**
   * Returns a parser for one more column, which adds to the same {@link #dates}.
   *
   * @param timeOfDay whether a date stands elsewhere, so that numbers and durations such as 61020
   *     and PT6H10M are times of day
   */
  public TimeParser forColumn(boolean timeOfDay) {
    return new TimeParser(pattern, in, dates, timeOfDay);
  }

  /** Returns such a parser for text that the {@code time_format} does not describe. */
  public TimeParser withoutFormat() {
    return new TimeParser(null, in, dates, false);
  }

  public DateReader dates() {
    return dates;
  }

  /** Returns whether any time has come to this parser as text. */
  public boolean sawText() {
    return sawText;
  }

  public void parse(String text, ParsedTime into) {
    byte[] utf8 = TextScanner.utf8(text);
    parse(utf8, 0, utf8.length, into);
  }

  /** Reads UTF-8 text. */
  public void parse(byte[] text, int from, int to, ParsedTime into) {
    int length = to - from;
    if (length >= DATE_BYTES + CLOCK_BYTES && hasShortCut) {
      long time = timeOfDay(Words.at(text, from + DATE_BYTES));
      long day = time < 0 ? NO_DAY : rememberedDay(text, from);
      if (day != NO_DAY && readTail(day + time, text, from + DATE_BYTES + CLOCK_BYTES, to, into)) {
        return;
      }
    } else if (length == CLOCK_BYTES && format == null) {
      long time = timeOfDay(Words.at(text, from));
      if (time >= 0) {
        sawText = true;
        into.setTimeOfDay(time);
        return;
      }
    }
    parseInFull(text, from, to, into);
  }

  /** Reads many texts that lie in one array. */
  public void parseAll(byte[] text, int[] from, int[] to, int count, ParsedTimes into) {
    for (int row = 0; row < count; row++) {
      parse(text, from[row], to[row], scratch);
      into.set(row, scratch);
    }
  }

  /** Reads without the short cut, with which it must always agree. */
  public void parseInFull(byte[] text, int from, int to, ParsedTime into) {
    if (from == to) {
      into.kind = ParsedTime.Kind.EMPTY;
      return;
    }
    parseCommon(text, from, to, into);
    if (into.kind == ParsedTime.Kind.UNREADABLE) {
      parseOdd(new String(text, from, to - from, StandardCharsets.UTF_8), into);
    }
  }

  private void parseCommon(byte[] text, int from, int to, ParsedTime into) {
    sawText = true;
    if (format == null) {
      shapes.parse(text, from, to, into);
      return;
    }
    format.parse(new String(text, from, to - from, StandardCharsets.UTF_8), into);
    if (into.kind == ParsedTime.Kind.UNREADABLE) {
      // A placeholder, and a half that the format does not describe, may have any form. Anything
      // else that misses the format stays unreadable.
      shapes.parse(text, from, to, into);
      boolean open =
          into.kind == ParsedTime.Kind.OUT_OF_RANGE
              || (into.kind == ParsedTime.Kind.TIME_OF_DAY && expectsTimeOfDay)
              || (into.kind == ParsedTime.Kind.DATE && !format.hasDate());
      into.kind = open ? into.kind : ParsedTime.Kind.UNREADABLE;
    }
  }

  private void parseOdd(String text, ParsedTime into) {
    String stripped = Names.strip(text);
    if (stripped.length() > LONGEST_TEXT) {
      return;
    }
    String rewritten = RareForms.rewrite(stripped);
    if (!rewritten.equals(text)) {
      parse(rewritten, into);
    } else if (expectsTimeOfDay && RareForms.duration(text).isPresent()) {
      into.setTimeOfDay(RareForms.duration(text).getAsLong());
    } else if (Placeholders.isNoTime(text)) {
      into.kind = ParsedTime.Kind.EMPTY;
    } else if (RareForms.meansNever(text)) {
      into.set(false, ParsedTime.LATEST);
    }
  }

  /** Reads what follows the seconds, and returns false to leave the text to the full parser. */
  private boolean readTail(long wallClock, byte[] text, int from, int to, ParsedTime into) {
    if (from == to) {
      into.set(false, wallClock);
      return true;
    }
    if (format != null || (text[to - 1] | 0x20) == 'm') {
      // AM and PM change the hour that has been read.
      return false;
    }
    shapes.parseTail(wallClock, text, from, to, into);
    return into.kind != ParsedTime.Kind.UNREADABLE;
  }

  /** Returns the midnight of the date at the start of a text, or {@link #NO_DAY}. */
  private long rememberedDay(byte[] text, int from) {
    long head = Words.at(text, from);
    long tail = Words.at(text, from + DATE_BYTES - Long.BYTES);
    long hash = (head + Long.rotateLeft(tail, 37)) * 0x9E3779B97F4A7C15L;
    int slot = 3 * (int) (hash >>> (Long.SIZE - REMEMBERED_BITS));
    if (remembered[slot] != head || remembered[slot + 1] != tail) {
      remembered[slot] = head;
      remembered[slot + 1] = tail;
      remembered[slot + 2] = readDay(text, from);
    }
    return remembered[slot + 2];
  }

  private long readDay(byte[] text, int from) {
    byte[] midnight = Arrays.copyOfRange(text, from, from + DATE_BYTES + CLOCK_BYTES);
    System.arraycopy(MIDNIGHT, 0, midnight, DATE_BYTES, CLOCK_BYTES);
    ParsedTime day = new ParsedTime();
    parseCommon(midnight, 0, midnight.length, day);
    byte separator = midnight[DATE_BYTES - 1];
    boolean plain =
        day.kind == ParsedTime.Kind.LOCAL
            && day.micros % Micros.DAY == 0
            && (separator == ' ' || separator == 'T');
    return plain ? day.micros : NO_DAY;
  }

  /** Returns HH:mm:ss in microseconds, or -1 unless it is from 00:00:00 to 23:59:59. */
  private static long timeOfDay(long word) {
    // Each digit becomes its value and each colon 0. Adding 0x76 to a value over 9, or 0x7F to what
    // was no colon, sets the top bit of its byte.
    long digits = word ^ MIDNIGHT_WORD;
    long faults = (digits | (digits + 0x76767F76767F7676L)) & 0x8080808080808080L;
    long pairs = digits * 10 + (digits >>> 8);
    long hour = pairs & 0xFF;
    long minute = (pairs >>> 24) & 0xFF;
    long second = (pairs >>> 48) & 0xFF;
    boolean valid = faults == 0 && ((23 - hour) | (59 - minute) | (59 - second)) >= 0;
    return valid ? (hour * 3_600 + minute * 60 + second) * Micros.SECOND : -1;
  }
}
