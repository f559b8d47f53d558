package org.dwellpoint.ingest;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Rows that another system has already parsed, with the text of each column of a layout. */
public record ValueRows(LogLayout layout, Iterator<List<String>> rows) implements LogPart {
  @Override
  public RequestReader open(
      Window window, Configuration hadoop, Tally tally, Consumer<Reject> rejects) {
    return new RequestReader(
        window, layout, layout.source().dateOrder(), new Cursor(rows), tally, rejects);
  }

  /** Returns a value as a CSV file would hold it. A number has no exponent or idle zeros. */
  public static String text(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      if (Double.isFinite(number)) {
        return text(BigDecimal.valueOf(number));
      }
      return Double.isNaN(number) ? "" : value.toString();
    }
    if (value instanceof BigDecimal decimal) {
      return decimal.stripTrailingZeros().toPlainString();
    }
    return value instanceof byte[] bytes ? text(bytes) : Objects.toString(value, "");
  }

  /** Bytes that are not UTF-8, such as SAP's raw keys, must stay distinct from one another. */
  static String text(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.indexOf('\ufffd') < 0 ? text : HexFormat.of().formatHex(bytes);
  }

  static final class Cursor implements RowCursor {
    private record Bound(int column, TextField field) {}

    private final Iterator<List<String>> rows;
    private final List<Bound> fields = new ArrayList<>();
    private List<String> values = List.of();
    private long row;

    Cursor(Iterator<List<String>> rows) {
      this.rows = rows;
    }

    @Override
    public Field field(int column) {
      TextField field = new TextField();
      fields.add(new Bound(column, field));
      return field;
    }

    @Override
    public boolean next() {
      if (!rows.hasNext()) {
        return false;
      }
      values = rows.next();
      row++;
      for (Bound bound : fields) {
        bound.field().set(values.get(bound.column()));
      }
      return true;
    }

    @Override
    public long row() {
      return row;
    }

    @Override
    public String text() {
      return String.join(",", values);
    }

    @Override
    public void close() {}
  }
}
