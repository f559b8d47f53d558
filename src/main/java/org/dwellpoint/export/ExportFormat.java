package org.dwellpoint.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.dwellpoint.output.table.ScheduleRow;

/** The forms in which a schedule is exported. */
public enum ExportFormat {
  /** RFC 4180, with an apostrophe before text that a spreadsheet would run. */
  CSV,
  /** An array of objects, one to a line, with all text as it is stored. */
  JSON;

  // A cell also starts after a semicolon or a tab for a spreadsheet that splits lines there.
  private static final Pattern FORMULA =
      Pattern.compile("^(?=[\\t\\r\\n])|(?:^|(?<=[;\\t]))(?=[\\s\\p{Z}\"]*+[=+\\-@＝＋－＠])");

  /** Writes the rows as they come, and leaves the writer open. */
  public void write(Iterable<ScheduleRow> rows, Writer out) throws IOException {
    switch (this) {
      case CSV -> csv(rows, out);
      case JSON -> json(rows, out);
    }
  }

  private static void csv(Iterable<ScheduleRow> rows, Writer out) throws IOException {
    CsvWriter csv = CsvWriter.builder().build(out);
    csv.writeRecord(ExportColumn.ALL.stream().map(ExportColumn::name).toList());
    for (ScheduleRow row : rows) {
      List<String> cells = ExportColumn.ALL.stream().map(field -> cell(field, row)).toList();
      csv.writeRecord(cells);
    }
    csv.flush();
  }

  private static String cell(ExportColumn field, ScheduleRow row) {
    String value = field.value().apply(row);
    if (value == null) {
      return "";
    }
    return field.number() ? value : FORMULA.matcher(value).replaceAll("'");
  }

  private static void json(Iterable<ScheduleRow> rows, Writer out) throws IOException {
    JsonGenerator json = new JsonFactory().setRootValueSeparator(null).createGenerator(out);
    String separator = "\n";
    json.writeRaw('[');
    for (ScheduleRow row : rows) {
      json.writeRaw(separator);
      separator = ",\n";
      json.writeStartObject();
      for (ExportColumn field : ExportColumn.ALL) {
        String value = field.value().apply(row);
        json.writeFieldName(field.name());
        if (value == null) {
          json.writeNull();
        } else if (field.number()) {
          json.writeNumber(value);
        } else {
          json.writeString(value);
        }
      }
      json.writeEndObject();
    }
    json.writeRaw("\n]\n");
    json.flush();
  }
}
