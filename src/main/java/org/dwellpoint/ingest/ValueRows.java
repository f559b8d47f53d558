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
import org.dwellpoint.table.Names;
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

  static final class Cursor extends RowCursor {
    private final Iterator<List<String>> rows;
    private final List<List<String>> batch = new ArrayList<>();
    private long rowsBeforeBatch;

    Cursor(Iterator<List<String>> rows) {
      this.rows = rows;
    }

    @Override
    Field field(int column) {
      Lexicon lexicon = new Lexicon();
      return new Field() {
        @Override
        int code() {
          return lexicon.code(text());
        }

        @Override
        String text() {
          return Names.strip(batch.get(at).get(column));
        }
      };
    }

    @Override
    int nextBatch() {
      rowsBeforeBatch += batch.size();
      batch.clear();
      while (batch.size() < BATCH && rows.hasNext()) {
        batch.add(rows.next());
      }
      return batch.size();
    }

    @Override
    long row() {
      return rowsBeforeBatch + at + 1;
    }

    @Override
    String text() {
      return String.join(",", batch.get(at));
    }

    @Override
    public void close() {}
  }
}
