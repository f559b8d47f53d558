package org.dwellpoint.ingest.rules;

import java.io.Closeable;
import java.util.function.Consumer;
import org.dwellpoint.ingest.Reject;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.row.LogFields;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.job.Job;
import org.dwellpoint.scope.RunScope;
import org.jspecify.annotations.Nullable;

/** Reads the valid requests of one part of a log, and accounts for every other row. */
public final class RequestReader implements Closeable {
  private final Job job;
  private final LogFields fields;
  private final RowCursor rows;
  private final RowTimes times;
  private final BatchFastPath fastPath;
  private final RowRules rules;
  private final RowTally tally;
  private final Request request = new Request();
  private final RequestBatch batch = new RequestBatch();
  private boolean sawRequest;

  public RequestReader(
      RunScope scope,
      LogLayout layout,
      @Nullable DateOrder order,
      RowCursor rows,
      RowTally tally,
      Consumer<Reject> rejects) {
    this.rows = rows;
    this.tally = tally;
    job = scope.job();
    fields = new LogFields(layout, rows);
    RowFindings findings = new RowFindings(fields, tally, rejects);
    ResolvedFields resolved = new ResolvedFields(scope, fields);
    times = new RowTimes(scope, fields, order, findings);
    fastPath = new BatchFastPath(rows, resolved, times);
    rules = new RowRules(layout, rows, resolved, times, findings);
  }

  /** Returns the valid requests among the next rows, which may be none; null at the end. */
  public @Nullable RequestBatch nextBatch() {
    batch.size = rows.nextBatch();
    if (batch.size == 0) {
      return null;
    }
    tally.countRead(batch.size);
    if (!fastPath.read(batch)) {
      applyRules();
    }
    tally.cover(batch);
    sawRequest |= batch.size > 0;
    return batch;
  }

  /** Returns the next valid request among the first {@code rowLimit} rows, by the rules alone. */
  public @Nullable Request next(long rowLimit) {
    while (tally.read() < rowLimit && rows.next()) {
      tally.countRead(1);
      if (rules.read(request)) {
        sawRequest = true;
        return request;
      }
    }
    return null;
  }

  /** Returns the place in its file of the row that {@link #next} last read. */
  public long row() {
    return rows.row();
  }

  /**
   * Goes on with another file, to which the cursor has moved, and keeps every cache. Returns false
   * if that file keeps its fields in other places, and so needs a reader of its own.
   */
  public boolean continueWith(LogLayout next) {
    return fields.moveTo(next);
  }

  /**
   * Returns whether a date so far has needed an order of day and month that this reader was not
   * given, or has spoken against one that was only inferred.
   */
  public boolean doubtsDateOrder() {
    return fields.layout().source().dateOrder() == null && times.dates().doubtsOrder();
  }

  /** Closes the cursor, and adds to the tally what only the rows as a whole can show. */
  @Override
  public void close() {
    if (sawRequest) {
      SettingAudit.record(job, fields, times, tally.settings());
      tally.add(SettingAudit.sourceOf(fields.layout()), times.dates().twoDigitYears());
    }
    rows.close();
  }

  /** Has the rules read each doubtful row, and closes the gaps that dropped rows leave. */
  private void applyRules() {
    int kept = 0;
    for (int row = 0; row < batch.size; row++) {
      rows.at = row;
      if (fastPath.doubts[row] < 0) {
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
