package org.dwellpoint.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/** The forms in which a table is exported. */
public enum ExportFormat {
  /** RFC 4180, with an apostrophe before text that a spreadsheet would run. */
  CSV,
  /** An array of objects, one to a line, with all text as it is stored. */
  JSON;

  // A cell also starts after a semicolon or a tab for a spreadsheet that splits lines there.
  private static final Pattern FORMULA =
      Pattern.compile("^(?=[\\t\\r\\n])|(?:^|(?<=[;\\t]))(?=[\\s\\p{Z}\"]*+[=+\\-@＝＋－＠])");

  /** Writes the rows as they come, and leaves the writer open. */
  public <R> void write(List<ExportColumn<R>> columns, Iterable<R> rows, Writer out)
      throws IOException {
    switch (this) {
      case CSV -> csv(columns, rows, out);
      case JSON -> json(columns, rows, out);
    }
  }

  private static <R> void csv(List<ExportColumn<R>> columns, Iterable<R> rows, Writer out)
      throws IOException {
    CsvWriter csv = CsvWriter.builder().build(out);
    csv.writeRecord(columns.stream().map(ExportColumn::name).toList());
    for (R row : rows) {
      List<String> cells = columns.stream().map(column -> cell(column, row)).toList();
      csv.writeRecord(cells);
    }
    csv.flush();
  }

  private static <R> String cell(ExportColumn<R> column, R row) {
    String value = column.value().apply(row);
    if (value == null) {
      return "";
    }
    return column.number() ? value : FORMULA.matcher(value).replaceAll("'");
  }

  private static <R> void json(List<ExportColumn<R>> columns, Iterable<R> rows, Writer out)
      throws IOException {
    JsonGenerator json = new JsonFactory().setRootValueSeparator(null).createGenerator(out);
    String separator = "\n";
    json.writeRaw('[');
    for (R row : rows) {
      json.writeRaw(separator);
      separator = ",\n";
      json.writeStartObject();
      for (ExportColumn<R> column : columns) {
        String value = column.value().apply(row);
        json.writeFieldName(column.name());
        if (value == null) {
          json.writeNull();
        } else if (column.number()) {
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
