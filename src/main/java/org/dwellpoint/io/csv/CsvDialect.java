package org.dwellpoint.io.csv;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.Limits;
import org.dwellpoint.io.Encodings.Evidence;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.ReadHints;
import org.jspecify.annotations.Nullable;

/**
 * How one CSV file is written. Lines are physical lines, counted from 1.
 *
 * @param firstDataLine the line after the header, which may itself hold quoted line breaks
 * @param paddedQuotes whether spaces stand between quotes and separators
 * @param bareReturns whether lines end with a carriage return alone
 */
public record CsvDialect(
    String charset,
    boolean gzip,
    char separator,
    long headerLine,
    List<String> header,
    long firstDataLine,
    Evidence evidence,
    boolean paddedQuotes,
    boolean bareReturns)
    implements Serializable {
  private static final Pattern ASCII_SAFE =
      Pattern.compile("UTF-8|US-ASCII|ISO-8859-.*|windows-125.|KOI8-.|IBM(437|85.|866)|EUC-..");

  /** In these, the second byte of a character may be any from "0" upward but the semicolon. */
  private static final Pattern DOUBLE_BYTE =
      Pattern.compile("GB.*|Big5.*|Shift_JIS|windows-31j|x-windows-9(49|50)");

  public CsvDialect {
    header = List.copyOf(header);
  }

  /** Returns how a text or gzip file is written, or null if there is nothing in it. */
  public static @Nullable CsvDialect detect(
      InputFile file, Configuration conf, ReadHints hints, Predicate<String> isKnownColumn) {
    return CsvDetector.detect(file, conf, hints, isKnownColumn);
  }

  /** Opens the whole file from line 1: unzipped, decoded and without a byte-order mark. */
  public TextReader open(InputFile file, Configuration conf) {
    try {
      return decode(file.content(conf, gzip));
    } catch (IOException e) {
      throw explain(file, 1, e);
    }
  }

  /** Decodes a range of whole lines of a splittable file. */
  public TextReader decode(InputStream bytes) {
    return new TextReader(bytes, Charset.forName(charset), evidence == Evidence.ASCII_SO_FAR);
  }

  /** Returns whether quotes, separators and line ends can be found in the stored bytes. */
  public boolean splittable() {
    boolean safeInDoubleByte = separator < '0' || separator == ';';
    return !gzip
        && separator < 0x80
        && (ASCII_SAFE.matcher(charset).matches()
            || (safeInDoubleByte && DOUBLE_BYTE.matcher(charset).matches()));
  }

  /**
   * Returns a parser for this dialect. It allows rows of any width, and leaves padding in fields.
   * After each record, ask {@link TextReader#endedInsideQuote}.
   */
  public CsvReader.CsvReaderBuilder parser() {
    return parser(separator, paddedQuotes);
  }

  public static CsvReader.CsvReaderBuilder parser(char separator, boolean paddedQuotes) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(paddedQuotes) // This selects a slower parser.
        .maxBufferSize(Limits.RECORD_CHARS);
  }

  /** Returns the failure for a record, starting on this line, whose quote never closes. */
  public DwellException unclosedQuote(InputFile file, long line) {
    return DwellException.data(
        file.display() + ", line " + line + ": a quote opens in this row and never closes.",
        "Close it or remove it. Write a quote within a quoted field as two quotes.");
  }

  /** Explains what the reader or the parser threw in the record that starts on this line. */
  public DwellException explain(InputFile file, long line, Exception thrown) {
    String place = file.display() + ", line " + line + ": ";
    for (Throwable e = thrown; e != null; e = e.getCause()) {
      String message = String.valueOf(e.getMessage());
      if (e instanceof DwellException known) {
        return known;
      } else if (e instanceof CharacterCodingException) {
        return DwellException.data(
            place + "the bytes here are not " + charset + " text.",
            "Set encoding to the file's code page, such as windows-1252 or GB18030. If the file"
                + " mixes encodings or is cut short, export it again.");
      } else if (e instanceof IOException failure) {
        return gzip ? damagedGzip(file, failure) : file.unreadable(failure);
      } else if (message.contains("after closing quote")) {
        return DwellException.data(
            place + "a quote in this row is not closed, or text follows its closing quote.",
            "Put quotes around the whole field, and write a quote within it as two quotes.");
      } else if (message.matches("(?is).*(number of fields|max.* fields).*")) {
        return tooManyColumns(file.display() + ", line " + line);
      } else if (message.matches("(?s).*(maximum buffer size|exceeds the max).*")) {
        return tooLong(file, line);
      }
    }
    return file.unreadable(thrown);
  }

  /** Returns, for example, "CSV, UTF-8, separated by commas, header on line 1". */
  public String describe() {
    String separators =
        switch (separator) {
          case ',' -> "commas";
          case ';' -> "semicolons";
          case '\t' -> "tabs";
          default -> "'" + separator + "'";
        };
    return (gzip ? "gzip CSV, " : "CSV, ")
        + charset
        + (evidence == Evidence.GUESSED ? " (guessed)" : "")
        + ", separated by "
        + separators
        + ", header on line "
        + headerLine;
  }

  static DwellException damagedGzip(InputFile file, IOException cause) {
    return DwellException.of(
        DwellException.Kind.DATA,
        file.display() + " is a truncated or damaged gzip file: " + InputFile.reason(cause) + ".",
        "Copy or export it again, or wait until it has been written completely.",
        cause);
  }

  static DwellException tooLong(InputFile file, long line) {
    return DwellException.data(
        file.display()
            + ", line "
            + line
            + ": the row is longer than "
            + Limits.RECORD_CHARS
            + " characters.",
        "Look for a quote that opens here and never closes.");
  }

  public static DwellException tooManyColumns(String place) {
    return DwellException.data(
        place + ": there are more than " + Limits.COLUMNS + " columns.",
        "Export only the columns that are needed.");
  }
}
