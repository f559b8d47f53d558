package org.dwellpoint.io.csv;

import static org.dwellpoint.io.csv.RecordParser.isPadding;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dwellpoint.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Some records of a CSV file, as places in its UTF-8 text. Nothing is copied or decoded until it is
 * asked for. The fields that a short record lacks are empty.
 */
public final class CsvBatch {
  /** The most records in a batch. */
  public static final int CAPACITY = 1_024;

  /** So many bytes can be read after the end of any field. */
  private static final int SPARE_BYTES = 16;

  /** A batch ends early once it holds this many fields. */
  private static final int FULL = 1 << 15;

  /** Why a record deserves a warning. */
  public enum QuoteDoubt {
    /** It lies between two stray quotes, which were read as ordinary characters. */
    STRAY_QUOTE,
    /** A quoted field takes in lines that look like rows, and was still read as one field. */
    SWALLOWED_LINES
  }

  /** A doubtful record, with its first and last line. */
  public record DoubtfulRecord(QuoteDoubt doubt, long line, long lastLine) {
    /** Returns "line 15" or "lines 15 to 43". */
    public String lines() {
      return line == lastLine ? "line " + line : "lines " + line + " to " + lastLine;
    }
  }

  /**
   * The places of the separators and line ends in the text. Field {@code c} of a record lies
   * between its marks {@code c} and {@code c + 1}.
   */
  final int[] marks = new int[FULL + Limits.COLUMNS + ByteClassifier.BLOCK];

  int usedMarks;

  /** Whether any field may hold more than its value, its padding and a pair of quotes. */
  boolean mayHaveEscapes;

  final List<DoubtfulRecord> remarks = new ArrayList<>();

  private final int[] firstMarks = new int[CAPACITY];
  private final int[] fields = new int[CAPACITY];
  private final long[] lines = new long[CAPACITY];
  private final Quoting[] quotings = new Quoting[CAPACITY];
  private final TextBuffer text;
  private int size;
  private char separator;
  private byte separatorByte;
  private Quoting usual = Quoting.STANDARD;
  private boolean allUsual;

  private byte[] valueBytes = new byte[0];
  private int valueFrom;
  private int valueTo;

  CsvBatch(TextBuffer text) {
    this.text = text;
  }

  public int size() {
    return size;
  }

  /** Returns the line of the file on which a record starts. */
  public long line(int record) {
    return lines[record];
  }

  public int fields(int record) {
    return fields[record];
  }

  public List<DoubtfulRecord> remarks() {
    return remarks;
  }

  /** Returns a field's value, without padding, quotes and escapes. */
  public String value(int record, int column) {
    return column < fields[record]
        ? FieldText.of(
            text.bytes, start(record, column), end(record, column), separator, quoting(record))
        : "";
  }

  public List<String> values(int record) {
    return IntStream.range(0, fields[record]).mapToObj(column -> value(record, column)).toList();
  }

  /** Returns whether a record has no value in a column or in any after it. */
  public boolean isBlankFrom(int record, int firstColumn) {
    for (int column = firstColumn; column < fields[record]; column++) {
      locate(record, column);
      if (valueFrom < valueTo) {
        return false;
      }
    }
    return true;
  }

  /**
   * Finds a field's {@link #value} as bytes, which are then {@link #valueBytes} from {@link
   * #valueFrom} to before {@link #valueTo}. Only a value with escapes is copied.
   */
  public void locate(int record, int column) {
    byte[] bytes = text.bytes;
    boolean present = column < fields[record];
    trim(bytes, present ? start(record, column) : 0, present ? end(record, column) : 0);
    if (valueTo - valueFrom > 1
        && bytes[valueFrom] == '"'
        && bytes[valueTo - 1] == '"'
        && quoting(record) != Quoting.NONE) {
      trim(bytes, valueFrom + 1, valueTo - 1);
    }
    if (mayHaveEscapes && (separator != separatorByte || hasQuoteOrBackslash(bytes))) {
      byte[] value = value(record, column).getBytes(StandardCharsets.UTF_8);
      trim(Arrays.copyOf(value, value.length + SPARE_BYTES), 0, value.length);
    }
  }

  /**
   * Finds a column's value in every record, which is quicker than one at a time. Returns the bytes
   * in which they lie, or null if some may have escapes and each must be {@linkplain #locate
   * located}.
   */
  public byte @Nullable [] locateAll(int column, int[] from, int[] to) {
    if (mayHaveEscapes) {
      return null;
    }
    byte[] bytes = text.bytes;
    for (int record = 0; record < size; record++) {
      int start = 0;
      int end = 0;
      if (column < fields[record]) {
        start = start(record, column);
        end = end(record, column);
        // In a regular line, a field that starts with a quote ends with one.
        int quote = bytes[start] == '"' ? 1 : 0;
        start += quote;
        end -= quote;
      }
      if (start < end && (isPadding(bytes[start]) || isPadding(bytes[end - 1]))) {
        trim(bytes, start, end);
        start = valueFrom;
        end = valueTo;
      }
      from[record] = start;
      to[record] = end;
    }
    return bytes;
  }

  public byte[] valueBytes() {
    return valueBytes;
  }

  public int valueFrom() {
    return valueFrom;
  }

  public int valueTo() {
    return valueTo;
  }

  void open(CsvDialect dialect) {
    separator = dialect.separator();
    separatorByte = dialect.separatorByte();
    usual = dialect.quoted() ? Quoting.STANDARD : Quoting.NONE;
    clear();
  }

  void clear() {
    if (!allUsual) {
      Arrays.fill(quotings, null);
    }
    size = 0;
    usedMarks = 0;
    allUsual = true;
    mayHaveEscapes = usual == Quoting.NONE || separator != separatorByte;
    remarks.clear();
  }

  boolean isFull() {
    return size == CAPACITY || usedMarks >= FULL;
  }

  /** Adds a record whose marks have been written, unless it is blank. */
  void add(int firstMark, int fieldCount, long line) {
    firstMarks[size] = firstMark;
    fields[size] = fieldCount;
    lines[size] = line;
    size += startsWithValue(marks[firstMark] + 1) || !isBlankFrom(size, 0) ? 1 : 0;
  }

  /** Adds a record that starts at a place, unless it is blank. */
  void add(RecordParser record, int start, long line) {
    int added = size;
    marks[usedMarks] = start - 1;
    System.arraycopy(record.fieldEnds, 0, marks, usedMarks + 1, record.fields);
    mayHaveEscapes = true;
    if (record.quoting != usual) {
      allUsual = false;
      quotings[added] = record.quoting;
    }
    add(usedMarks, record.fields, line);
    usedMarks += record.fields;
    if (size == added) {
      quotings[added] = null;
    }
  }

  /** A short cut that nearly every record takes. It looks past one opening quote. */
  private boolean startsWithValue(int start) {
    int first = text.bytes[text.bytes[start] == '"' ? start + 1 : start] & 0xff;
    return first > '"' && first != separatorByte && first != '=';
  }

  private int start(int record, int column) {
    return marks[firstMarks[record] + column] + 1;
  }

  private int end(int record, int column) {
    return marks[firstMarks[record] + column + 1];
  }

  private Quoting quoting(int record) {
    return allUsual || quotings[record] == null ? usual : quotings[record];
  }

  private void trim(byte[] bytes, int start, int end) {
    int from = start;
    int to = end;
    while (from < to && isPadding(bytes[from])) {
      from++;
    }
    while (from < to && isPadding(bytes[to - 1])) {
      to--;
    }
    if (valueBytes != bytes) { // Storing a reference costs the garbage collector's barrier.
      valueBytes = bytes;
    }
    valueFrom = from;
    valueTo = to;
  }

  private boolean hasQuoteOrBackslash(byte[] bytes) {
    for (int at = valueFrom; at < valueTo; at++) {
      if (bytes[at] == '"' || bytes[at] == '\\') {
        return true;
      }
    }
    return false;
  }
}
