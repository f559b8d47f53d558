package org.dwellpoint.io.sheet;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.io.Encodings.Evidence;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.csv.CsvBatch;
import org.dwellpoint.io.csv.CsvDialect;
import org.dwellpoint.io.csv.CsvReader;
import org.jspecify.annotations.Nullable;

/** Reads a small table from CSV. */
final class CsvSheets {
  private static final Pattern SPLIT_NUMBER = Pattern.compile(",-?[0-9]+,[0-9]+,");

  private CsvSheets() {}

  static @Nullable Sheet read(InputFile file, Configuration conf, Sheet.Wanted wanted) {
    CsvDialect dialect = CsvDialect.detect(file, conf, wanted.hints(), wanted.isKnownColumn());
    if (dialect == null) {
      return null;
    }
    Sheet sheet =
        new Sheet(file.display(), dialect.describe(), "line", dialect.header(), file, wanted);
    try (CsvReader reader = CsvReader.open(file, dialect, conf)) {
      readRows(reader, sheet);
      boolean guessed =
          dialect.evidence() != Evidence.CERTAIN
              && !reader.charset().equals(StandardCharsets.UTF_8);
      sheet.writtenAs(dialect.separator(), guessed ? reader.charset().name() : null);
      return sheet;
    }
  }

  private static void readRows(CsvReader reader, Sheet sheet) {
    int width = reader.dialect().header().size();
    Map<Long, Integer> suspects = new TreeMap<>();
    boolean hasExactRow = false;
    CsvBatch batch = reader.batch();
    while (reader.nextBatch() > 0) {
      batch.remarks().forEach(remark -> warn(sheet, remark));
      for (int record = 0; record < batch.size(); record++) {
        if (reader.isDecoration(record)) {
          continue;
        }
        List<String> fields = batch.values(record);
        sheet.addSeparated(batch.line(record), fields.stream().map(Cell::of).toList());
        hasExactRow |= fields.size() == width;
        if (reader.dialect().separator() == ',' && mayHideDecimalComma(fields, width)) {
          suspects.put(batch.line(record), fields.size());
        }
      }
    }
    if (hasExactRow) { // Else the export simply ends each row with a separator.
      suspects.forEach(sheet::tooWide);
    }
  }

  /** Warns of the first doubtful quote, which is enough to have the file looked at. */
  private static void warn(Sheet sheet, CsvBatch.DoubtfulRecord remark) {
    if (sheet.warnings().isEmpty()) {
      String what =
          switch (remark.doubt()) {
            case STRAY_QUOTE -> "a stray quote was read as an ordinary character.";
            case SWALLOWED_LINES -> "a quoted field takes in lines that look like rows.";
          };
      sheet.warn(sheet.name() + ", " + remark.lines() + ": " + what + " Check the quotes there.");
    }
  }

  /**
   * Returns whether an unquoted 2,5 may have shifted the fields after it. If the row's last columns
   * are blank, it pushes only blanks past the header's end, and so does not seem too wide.
   */
  private static boolean mayHideDecimalComma(List<String> fields, int width) {
    return fields.size() > width
        && fields.subList(width - 1, fields.size()).stream().allMatch(String::isBlank)
        && SPLIT_NUMBER.matcher(String.join(",", fields)).find();
  }
}
