package org.dwellpoint.io.csv;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.io.Encodings.Evidence;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.ReadHints;
import org.dwellpoint.text.Decorations;
import org.jspecify.annotations.Nullable;

/**
 * How one CSV file is written. Lines are physical lines, counted from 1.
 *
 * @param evidence how the encoding was chosen
 * @param quoted false if a quote is an ordinary character
 * @param titles the {@linkplain Decorations#titleKey keys} of the lines above the header
 * @param firstDataLine the line after the header, which may itself hold quoted line breaks
 * @param dataOffset the bytes before that line, if the encoding {@linkplain #keepsAscii keeps
 *     ASCII}
 */
public record CsvDialect(
    boolean gzip,
    String charset,
    Evidence evidence,
    char separator,
    boolean quoted,
    Set<String> titles,
    long headerLine,
    List<String> header,
    long firstDataLine,
    int dataOffset)
    implements Serializable {
  /** About how much smaller gzip makes a log. */
  private static final int GZIP_RATIO = 8;

  private static final Pattern ASCII_SAFE =
      Pattern.compile("UTF-8|US-ASCII|ISO-8859-.*|windows-125.|KOI8-.|IBM(437|85.|866)|EUC-..");

  /** In these, the second byte of a character may be any from "0" upward but the semicolon. */
  private static final Pattern DOUBLE_BYTE =
      Pattern.compile("GB.*|Big5.*|Shift_JIS|windows-31j|x-windows-9(49|50)");

  public CsvDialect {
    titles = Set.copyOf(titles);
    header = List.copyOf(header);
  }

  /** Returns how a text or gzip file is written, or null if there is nothing in it. */
  public static @Nullable CsvDialect detect(
      InputFile file, Configuration conf, ReadHints hints, Predicate<String> isKnownColumn) {
    return new CsvDetector(hints, isKnownColumn).detect(file, conf);
  }

  /** Returns whether quotes, separators and line ends can be found in the stored bytes. */
  public boolean splittable() {
    boolean safeInDoubleByte = separator < '0' || separator == ';';
    return !gzip
        && separator < 0x80
        && keepsAscii()
        && (safeInDoubleByte || !DOUBLE_BYTE.matcher(charset).matches());
  }

  /** Returns about how many bytes of text a file of this dialect holds. */
  public long textBytes(InputFile file) {
    return file.length() * (gzip ? GZIP_RATIO : 1);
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
        + (quoted ? "" : ", never quoted")
        + ", header on line "
        + headerLine;
  }

  /** Returns whether the encoding writes ASCII text as ASCII does. */
  boolean keepsAscii() {
    return ASCII_SAFE.matcher(charset).matches() || DOUBLE_BYTE.matcher(charset).matches();
  }

  byte separatorByte() {
    return Utf8Text.separatorByte(separator);
  }
}
