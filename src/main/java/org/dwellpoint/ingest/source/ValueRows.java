package org.dwellpoint.ingest.source;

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
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.text.Names;

/** Rows that another system has already parsed, with the text of each column of a layout. */
public record ValueRows(LogLayout layout, Iterator<List<String>> rows) implements LogPart {
  @Override
  public RequestReader open(
      RunScope window, Configuration hadoop, RowTally tally, Consumer<Reject> rejects) {
    return new RequestReader(
        window, layout, layout.source().dateOrder(), new Cursor(rows), tally, rejects);
  }

  static final class Cursor extends RowCursor {
    private final Iterator<List<String>> rows;
    private final List<List<String>> batch = new ArrayList<>();
    private long rowsBeforeBatch;

    Cursor(Iterator<List<String>> rows) {
      this.rows = rows;
    }

    @Override
    public FieldReader field(int column) {
      StringDictionary lexicon = new StringDictionary();
      return new FieldReader() {
        @Override
        public int code() {
          return lexicon.code(text());
        }

        @Override
        public String text() {
          return Names.strip(batch.get(at).get(column));
        }
      };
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
      return String.join(",", batch.get(at));
    }

    @Override
    public void close() {}
  }
}
