package org.dwellpoint.io;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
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

  /** A format that is not read, known by how its files start. */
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

  /** Text that is no CSV. A header such as {@code [Aisle],[Time]} must not pass for JSON. */
  private static final List<Foreign> FOREIGN_TEXT =
      List.of(
          new Foreign(
              "\ufeff?\\s*+((\\[\\s*+)?\\{\\s*+\"[^\"\\n]*+\"\\s*+:|\\[\\s*+\\[\\s*+[\"\\d])",
              "JSON, not CSV or Parquet",
              "For a log, give its source 'format: json', and 'options: {multiLine: true}' unless"
                  + " each record has a line of its own. Otherwise export it as CSV or Parquet."),
          new Foreign(
              "(?i)\ufeff?\\s*+(<\\?xml|<!doctype|<html|<table|MIME-Version:)",
              "XML or a web page, not CSV or Parquet",
              "If a spreadsheet opens it, save it from there as CSV."));

  /** Judges the first bytes of the file that messages call {@code name}. */
  public static FileKind of(byte[] head, String name) {
    String start =
        new String(head, 0, Math.min(head.length, HEAD_BYTES), StandardCharsets.ISO_8859_1);
    if (start.isEmpty()) {
      return EMPTY;
    } else if (isGzip(head)) {
      return GZIP;
    } else if (start.startsWith("PAR1")) {
      return PARQUET;
    } else if (WORKBOOK.matcher(start).lookingAt()) {
      return XLSX;
    }
    refuse(FOREIGN, start, name);
    if (Encodings.marked(head) == null && isBinary(start)) {
      throw DwellException.data(name + " is a binary file, not a table.", EXPORT);
    }
    return TEXT;
  }

  /** Refuses a text that is JSON, XML or HTML, where CSV is wanted. */
  public static void refuseMarkup(byte[] head, String name) {
    Charset charset =
        Objects.requireNonNullElse(Encodings.marked(head), StandardCharsets.ISO_8859_1);
    refuse(FOREIGN_TEXT, new String(head, 0, Math.min(head.length, HEAD_BYTES), charset), name);
  }

  private static void refuse(List<Foreign> formats, String start, String name) {
    for (Foreign foreign : formats) {
      if (foreign.start().matcher(start).lookingAt()) {
        throw DwellException.data(name + " is " + foreign.what() + ".", foreign.fix());
      }
    }
  }

  /** Returns whether a file's first bytes are those of gzip. */
  public static boolean isGzip(byte[] head) {
    return head.length >= 2 && head[0] == 0x1f && head[1] == (byte) 0x8b;
  }

  /** Text may end in a run of NULs, which some recorders pad their files with. */
  private static boolean isBinary(String start) {
    String text = start.trim();
    int controls = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      controls += c < 0x1a && (c < '\t' || c > '\r') ? 1 : 0;
    }
    return text.isEmpty() ? start.charAt(0) == 0 : controls * 20 > text.length();
  }
}
