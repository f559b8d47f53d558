package org.dwellpoint.draft;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A drafted table. Its last column, which runs do not read, says what is a guess and why. */
final class CsvTable {
  /** A spreadsheet would take such a name for a formula. */
  private static final Pattern FORMULA = Pattern.compile("[=+\\-@]");

  private final List<List<String>> rows = new ArrayList<>();

  CsvTable(String header) {
    rows.add(List.of((header + ",note").split(",")));
  }

  /** Returns a name from the log in a form that a spreadsheet, and our reader, keep as text. */
  static String name(String text) {
    if (!FORMULA.matcher(text).lookingAt()) {
      return text;
    }
    // The form ="name" has no room for a quote, and our reader drops a leading space.
    return text.contains("\"") ? " " + text : "=\"" + text + "\"";
  }

  /** Returns a number, or a blank for NaN. */
  static String number(double value) {
    return Double.isNaN(value)
        ? ""
        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  void add(String... cells) {
    rows.add(List.of(cells));
  }

  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      rows.forEach(csv::writeRecord);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
