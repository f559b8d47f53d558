package org.dwellpoint.ingest;

import java.io.Closeable;
import java.util.function.Consumer;
import org.dwellpoint.job.DateOrder;
import org.jspecify.annotations.Nullable;

/** Reads the valid requests of one part of a log, and accounts for every other row. */
public final class RequestReader implements Closeable {
  private final RowCursor rows;
  private final RowRules rules;
  private final Tally tally;
  private final Request request = new Request();

  RequestReader(
      Window window,
      LogLayout layout,
      @Nullable DateOrder order,
      RowCursor rows,
      Tally tally,
      Consumer<Reject> rejects) {
    this.rows = rows;
    this.tally = tally;
    rules = new RowRules(window, layout, order, rows, tally, rejects);
  }

  /** Adds requests to a fold; true if it became full, false if the rows ran out. */
  public boolean fill(Fold<?> fold) {
    while (fold.room > 0) {
      if (!rows.next()) {
        return false;
      }
      Request valid = current();
      if (valid != null) {
        fold.add(valid);
      }
    }
    return true;
  }

  /** Returns the next valid request among the first {@code rowLimit} rows, else null. */
  public @Nullable Request next(long rowLimit) {
    Request valid = null;
    while (valid == null && tally.read() < rowLimit && rows.next()) {
      valid = current();
    }
    return valid;
  }

  /** Returns the place in its file of the row last read. */
  public long row() {
    return rows.row();
  }

  @Override
  public void close() {
    rows.close();
  }

  private @Nullable Request current() {
    tally.countRead();
    if (!rules.read(request)) {
      return null;
    }
    tally.cover(request.time);
    return request;
  }
}
