package org.dwellpoint.io;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.dwellpoint.DwellException;

/** What a file holds, judged by its first bytes and never by its name. */
public enum FileKind {
  TEXT,
  GZIP,
  PARQUET,
  XLSX,
  EMPTY;

  /** How many bytes {@link #of} looks at. */
  static final int HEAD_BYTES = 1024;

  private static final String UNPACK = "Unpack it, or compress it with gzip.";
  private static final String EXPORT = "Export the table as CSV or Parquet.";

  private static final Pattern WORKBOOK =
      Pattern.compile("(?s)PK\3\4.{26}(\\[Content_Types]|_rels/|xl/|docProps/)");

  private record Foreign(Pattern start, String what, String fix) {
    Foreign(String start, String what, String fix) {
      this(Pattern.compile(start, Pattern.DOTALL), what, fix);
    }
  }

  private static final List<Foreign> FOREIGN =
      List.of(
          new Foreign("PK\3\4.{26}mimetype", "an OpenDocument file", "Save it as CSV."),
          new Foreign("PK(\3\4|\5\6)", "a zip archive", UNPACK),
          new Foreign("BZh[1-9]1AY", "compressed with bzip2", UNPACK),
          new Foreign("\\x28\\xB5\\x2F\\xFD", "compressed with Zstandard", UNPACK),
          new Foreign("\\xFD7zXZ", "compressed with xz", UNPACK),
          new Foreign("7z\\xBC\\xAF", "a 7-Zip archive", UNPACK),
          new Foreign(".{257}ustar[ \\x00]", "a tar archive", "Unpack it."),
          new Foreign(
              "\\xD0\\xCF\\x11\\xE0",
              "an old .xls workbook, or one with a password",
              "Save it as CSV, or as .xlsx without a password."),
          new Foreign("PARE[\\x00-\\x08\\x15]|%PDF-|Obj\1", "not a readable table", EXPORT));

  /** Judges the first bytes of the file that messages call {@code name}. */
  public static FileKind of(byte[] head, String name) {
    String start =
        new String(head, 0, Math.min(head.length, HEAD_BYTES), StandardCharsets.ISO_8859_1);
    if (start.isEmpty()) {
      return EMPTY;
    } else if (start.startsWith("\u001f\u008b")) {
      return GZIP;
    } else if (start.startsWith("PAR1")) {
      return PARQUET;
    } else if (WORKBOOK.matcher(start).lookingAt()) {
      return XLSX;
    }
    for (Foreign foreign : FOREIGN) {
      if (foreign.start().matcher(start).lookingAt()) {
        throw DwellException.data(name + " is " + foreign.what() + ".", foreign.fix());
      }
    }
    if (Encodings.marked(head) == null && isBinary(start)) {
      throw DwellException.data(name + " is a binary file, not a table.", EXPORT);
    }
    return TEXT;
  }

  /** Text may end in a run of NULs, which some recorders pad their files with. */
  private static boolean isBinary(String start) {
    String text = start.trim();
    long controls = text.chars().filter(c -> c < '\t' || (c > '\r' && c < 0x1a)).count();
    return text.isEmpty() ? start.charAt(0) == 0 : controls * 20 > text.length();
  }
}
