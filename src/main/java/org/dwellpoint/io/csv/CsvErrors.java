package org.dwellpoint.io.csv;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import org.dwellpoint.DwellException;
import org.dwellpoint.Fault;
import org.dwellpoint.Limits;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.StorageFailures;

/** What to tell the user of a CSV file that cannot be read. */
public final class CsvErrors {
  /** The fix for a file in which a quote means inches. */
  private static final String NEVER_QUOTES =
      "If a log's export never quotes its fields, set quotes to none for its source.";

  private CsvErrors() {}

  public static DwellException tooManyColumns(String place) {
    return DwellException.data(
        place,
        "there are more than " + Limits.COLUMNS + " columns.",
        "Export only the columns that are needed.");
  }

  static String place(InputFile file, long line) {
    return file.display() + ", line " + line;
  }

  static DwellException unclosedQuote(InputFile file, long line) {
    return DwellException.data(
        place(file, line),
        "a quote opens in this row and never closes.",
        "Close it or remove it. Write a quote within a quoted field as two quotes. "
            + NEVER_QUOTES);
  }

  static DwellException misplacedQuote(InputFile file, long line) {
    return DwellException.data(
        place(file, line),
        "a quote in this row is not closed, or text follows its closing quote.",
        "Put quotes around the whole field, and write a quote within it as two quotes. "
            + NEVER_QUOTES);
  }

  static DwellException tooLong(InputFile file, long line) {
    return DwellException.data(
        place(file, line),
        "the row is longer than " + Limits.RECORD_CHARS + " characters.",
        "Look for a quote that opens here and never closes. " + NEVER_QUOTES);
  }

  /** Explains a failure to read or decode the bytes of a line. */
  static DwellException explain(InputFile file, CsvDialect dialect, long line, IOException e) {
    if (e instanceof CharacterCodingException) {
      return DwellException.data(
          place(file, line),
          "the bytes here are not " + dialect.charset() + " text.",
          "Set encoding to the file's code page, such as windows-1252 or GB18030. If the file"
              + " mixes encodings or is cut short, export it again.");
    }
    return unreadable(file, dialect.gzip(), e);
  }

  static DwellException unreadable(InputFile file, boolean gzip, IOException e) {
    if (!gzip) {
      return file.unreadable(e);
    }
    Fault fault =
        new Fault(
            "",
            file.display()
                + " is a truncated or damaged gzip file: "
                + StorageFailures.reason(e)
                + ".",
            "Copy or export it again, or wait until it has been written completely.");
    return DwellException.of(DwellException.Kind.DATA, List.of(fault), e);
  }
}
