package org.dwellpoint.ingest;

import java.io.Closeable;
import java.util.function.Consumer;
import org.dwellpoint.job.DateOrder;
import org.jspecify.annotations.Nullable;

/** Reads the valid requests of one part of a log, and accounts for every other row. */
public final class RequestReader implements Closeable {
  private final RowCursor rows;
  private final PlainRows plain;
  private final RowRules rules;
  private final Tally tally;
  private final Request request = new Request();
  private final RequestBatch batch = new RequestBatch();

  RequestReader(
      Window window,
      LogLayout layout,
      @Nullable DateOrder order,
      RowCursor rows,
      Tally tally,
      Consumer<Reject> rejects) {
    this.rows = rows;
    this.tally = tally;
    Findings findings = new Findings(layout, rows, tally, rejects);
    Meanings meanings = new Meanings(window, layout, rows);
    RowTimes times = new RowTimes(window, layout, order, rows, findings);
    plain = new PlainRows(rows, meanings, times);
    rules = new RowRules(layout, rows, meanings, times, findings);
  }

  /** Adds requests to a fold; true if it became full, false if the rows ran out. */
  public boolean fill(Fold<?> fold) {
    while (fold.room > 0) {
      RequestBatch next = nextBatch();
      if (next == null) {
        return false;
      }
      fold.add(next);
    }
    return true;
  }

  /** Returns the valid requests among the next rows, which may be none; null at the end. */
  @Nullable RequestBatch nextBatch() {
    batch.size = rows.nextBatch();
    if (batch.size == 0) {
      return null;
    }
    tally.countRead(batch.size);
    if (!plain.read(batch)) {
      applyRules();
    }
    tally.cover(batch.time, batch.size);
    return batch;
  }

  /** Returns the next valid request among the first {@code rowLimit} rows, by the rules alone. */
  public @Nullable Request next(long rowLimit) {
    while (tally.read() < rowLimit && rows.next()) {
      tally.countRead(1);
      if (rules.read(request)) {
        return request;
      }
    }
    return null;
  }

  /** Returns the place in its file of the row that {@link #next} last read. */
  public long row() {
    return rows.row();
  }

  @Override
  public void close() {
    rows.close();
  }

  /** Has the rules read each doubtful row, and closes the gaps that dropped rows leave. */
  private void applyRules() {
    int kept = 0;
    for (int row = 0; row < batch.size; row++) {
      rows.at = row;
      if (plain.doubts[row] < 0) {
        if (rules.read(request)) {
          batch.set(kept++, request);
        }
      } else if (kept++ < row) {
        batch.set(kept - 1, batch.get(row, request));
      }
    }
    batch.size = kept;
  }
}
