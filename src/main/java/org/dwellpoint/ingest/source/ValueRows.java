package org.dwellpoint.ingest.source;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.ingest.Reject;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.ingest.row.StringDictionary;
import org.dwellpoint.ingest.rules.RequestReader;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Micros;
import org.dwellpoint.text.Names;
import org.dwellpoint.text.ValueText;
import org.jspecify.annotations.Nullable;

/** Rows that another system has already parsed, on their way to the rules that files follow. */
public record ValueRows(LogLayout layout, @Nullable DateOrder order, Iterator<Values> rows)
    implements LogPart {

  /**
   * One row.
   *
   * @param cells one for each of {@link #columnsRead}. An {@link Instant} or a {@link
   *     LocalDateTime} is a time; any other value is read as its text
   * @param unparsed the source's text, if the other system could not parse it
   */
  public record Values(List<@Nullable Object> cells, @Nullable String unparsed)
      implements Serializable {
    /** Returns the cells as a CSV file would hold them. */
    public List<String> texts() {
      return cells.stream().map(Cursor::textOf).toList();
    }
  }

  /** Returns the places in the header of the columns that a layout reads, in order. */
  public static List<Integer> columnsRead(LogLayout layout) {
    return layout.columns().values().stream().distinct().sorted().toList();
  }

  @Override
  public RequestReader open(
      RunScope scope, Configuration hadoop, RowTally tally, Consumer<Reject> rejects) {
    return new RequestReader(scope, layout, order, cursor(), tally, rejects);
  }

  public RowCursor cursor() {
    return new Cursor(rows, columnsRead(layout));
  }

  private static final class Cursor extends RowCursor {
    private final Iterator<Values> rows;
    private final List<Integer> columns;
    private final List<Values> batch = new ArrayList<>();
    private long rowsBeforeBatch;

    Cursor(Iterator<Values> rows, List<Integer> columns) {
      this.rows = rows;
      this.columns = columns;
    }

    @Override
    public FieldReader field(int column) {
      return new CellReader(columns.indexOf(column));
    }

    @Override
    public int nextBatch() {
      rowsBeforeBatch += batch.size();
      batch.clear();
      while (batch.size() < RequestBatch.CAPACITY && rows.hasNext()) {
        batch.add(rows.next());
      }
      return batch.size();
    }

    @Override
    public long row() {
      return rowsBeforeBatch + at + 1;
    }

    @Override
    public String text() {
      Values row = batch.get(at);
      return row.unparsed() != null ? row.unparsed() : String.join(",", row.texts());
    }

    @Override
    public boolean hasTypedColumns() {
      return true;
    }

    @Override
    public void close() {}

    private static String textOf(@Nullable Object cell) {
      return cell instanceof LocalDateTime local
          ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(local)
          : ValueText.of(cell);
    }

    private final class CellReader extends FieldReader {
      private final StringDictionary dictionary = new StringDictionary();
      private final int cell;

      CellReader(int cell) {
        this.cell = cell;
      }

      @Override
      public int code() {
        return dictionary.code(text());
      }

      @Override
      public String text() {
        return Names.strip(textOf(batch.get(at).cells().get(cell)));
      }

      @Override
      public void time(TimeParser parser, ParsedTime into) {
        Object value = batch.get(at).cells().get(cell);
        if (value instanceof Instant instant) {
          into.set(true, Micros.of(instant));
        } else if (value instanceof LocalDateTime local) {
          into.set(false, Micros.of(local.toInstant(ZoneOffset.UTC)));
        } else {
          super.time(parser, into);
        }
      }
    }
  }
}
