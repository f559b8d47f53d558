package org.dwellpoint.io.sheet;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.Limits;
import org.dwellpoint.io.Encodings.Evidence;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.csv.CsvDetector;
import org.dwellpoint.io.csv.CsvDialect;
import org.dwellpoint.io.csv.TextReader;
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
    CsvRecordHandler handler =
        CsvRecordHandler.builder()
            .maxFields(Limits.COLUMNS)
            .maxFieldSize(Limits.RECORD_CHARS)
            .maxRecordSize(Limits.RECORD_CHARS)
            .build();
    int width = dialect.header().size();
    Map<Long, Integer> suspects = new TreeMap<>();
    boolean hasExactRow = false;
    long line = dialect.firstDataLine();
    try (TextReader text = dialect.open(file, conf)) {
      text.skipLines(line - 1);
      // Blank lines are delivered too, so that a failure's line follows from the last record's.
      for (CsvRecord record :
          CsvDialect.parser(dialect.separator(), true).skipEmptyLines(false).build(handler, text)) {
        if (text.endedInsideQuote()) {
          throw dialect.unclosedQuote(file, line);
        }
        List<String> fields = record.getFields();
        sheet.addSeparated(line, fields.stream().map(Cell::of).toList());
        hasExactRow |= fields.size() == width;
        if (dialect.separator() == ',' && mayHideDecimalComma(fields, width)) {
          suspects.put(line, fields.size());
        }
        line += CsvDetector.lines(fields);
      }
      if (hasExactRow) { // Else the export simply ends each row with a separator.
        suspects.forEach(sheet::tooWide);
      }
      boolean guessed =
          dialect.evidence() != Evidence.CERTAIN && !text.charset().equals(StandardCharsets.UTF_8);
      sheet.writtenAs(dialect.separator(), guessed ? text.charset().name() : null);
      return sheet;
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      throw dialect.explain(file, line, e);
    }
  }

  /** Where the last columns are blank, an unquoted 2,5 pushes only blanks past the header's end. */
  private static boolean mayHideDecimalComma(List<String> fields, int width) {
    return fields.size() > width
        && fields.subList(width - 1, fields.size()).stream().allMatch(String::isBlank)
        && SPLIT_NUMBER.matcher(String.join(",", fields)).find();
  }
}
