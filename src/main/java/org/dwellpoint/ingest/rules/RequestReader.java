package org.dwellpoint.ingest.rules;

import java.io.Closeable;
import java.util.function.Consumer;
import org.dwellpoint.ingest.Reject;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.scope.RunScope;
import org.jspecify.annotations.Nullable;

/** Reads the valid requests of one part of a log, and accounts for every other row. */
public final class RequestReader implements Closeable {
  private final RowCursor rows;
  private final BatchFastPath plain;
  private final RowRules rules;
  private final RowTally tally;
  private final Request request = new Request();
  private final RequestBatch batch = new RequestBatch();

  public RequestReader(
      RunScope window,
      LogLayout layout,
      @Nullable DateOrder order,
      RowCursor rows,
      RowTally tally,
      Consumer<Reject> rejects) {
    this.rows = rows;
    this.tally = tally;
    RowFindings findings = new RowFindings(layout, rows, tally, rejects);
    ResolvedFields meanings = new ResolvedFields(window, layout, rows);
    RowTimes times = new RowTimes(window, layout, order, rows, findings);
    plain = new BatchFastPath(rows, meanings, times);
    rules = new RowRules(layout, rows, meanings, times, findings);
  }

  /** Returns the valid requests among the next rows, which may be none; null at the end. */
  public @Nullable RequestBatch nextBatch() {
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
