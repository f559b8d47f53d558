package org.dwellpoint.ingest.rules;

import java.util.Arrays;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.site.Grid;

/**
 * Reads a batch column by column, in loops short enough to run at a few nanoseconds a row. It
 * judges nothing: a row in which any field is out of the ordinary is only marked, for {@link
 * RowRules} to read again.
 */
final class BatchFastPath {
  private static final int[] NO_CONTEXT = new int[RequestBatch.CAPACITY];

  /** Negative for each row that {@link RowRules} must read again. */
  final int[] doubts = new int[RequestBatch.CAPACITY];

  private final RowCursor rows;
  private final ResolvedFields resolved;
  private final RowTimes times;
  private final int[] contexts = new int[RequestBatch.CAPACITY];
  private final int[] levels = new int[RequestBatch.CAPACITY];

  BatchFastPath(RowCursor rows, ResolvedFields resolved, RowTimes times) {
    this.rows = rows;
    this.resolved = resolved;
    this.times = times;
  }

  /** Fills the batch, and returns whether no row needs to be read again. */
  boolean read(RequestBatch batch) {
    int size = batch.size;
    if (resolved.bins != null || resolved.operation == null || rows.anyOverflows()) {
      Arrays.fill(doubts, -1);
      return false;
    }
    Arrays.fill(doubts, 0);
    if (resolved.cancelled != null) {
      resolved.cancelled.getAll(rows, size, NO_CONTEXT, doubts);
      Arrays.setAll(doubts, row -> -doubts[row]);
    }
    lookUp(resolved.operation, NO_CONTEXT, batch.operation, size, 0);
    lookUp(resolved.warehouse, NO_CONTEXT, batch.warehouse, size, 0);
    lookUp(resolved.aisle, batch.warehouse, batch.aisle, size, 0);
    portContexts(batch);
    lookUp(resolved.port, contexts, batch.port, size, Request.UNKNOWN);
    if (resolved.located) {
      cells(batch);
    }
    times.readPlain(batch, doubts);
    for (int row = 0; resolved.taskIds != null && row < size; row++) {
      rows.at = row;
      batch.taskId[row] = resolved.taskIds.read();
    }
    return !anyBelow(0, doubts, size);
  }

  /** Looks a field up. A row whose answer is below {@code least} is marked, and gets that. */
  private void lookUp(LookupCache cache, int[] context, int[] into, int size, int least) {
    cache.getAll(rows, size, context, into);
    if (anyBelow(least, into, size)) {
      for (int row = 0; row < size; row++) {
        doubts[row] |= into[row] - least;
        into[row] = Math.max(into[row], least);
      }
    }
  }

  private void portContexts(RequestBatch batch) {
    for (int row = 0; row < batch.size; row++) {
      contexts[row] = resolved.portContext(batch.aisle[row], batch.operation[row]);
    }
  }

  private void cells(RequestBatch batch) {
    resolved.bay.getAll(rows, batch.size, NO_CONTEXT, batch.cell);
    resolved.level.getAll(rows, batch.size, NO_CONTEXT, levels);
    for (int row = 0; row < batch.size; row++) {
      Grid grid = resolved.index.grid(batch.aisle[row]);
      int bay = batch.cell[row];
      if (grid != null && grid.contains(bay, levels[row])) {
        batch.cell[row] = grid.cell(bay, levels[row]);
      } else {
        batch.cell[row] = Request.UNKNOWN;
        doubts[row] |= bay == ValueResolver.EMPTY && levels[row] == ValueResolver.EMPTY ? 0 : -1;
      }
    }
  }

  /** Collects the sign bits of the differences, a loop that the compiler vectorises. */
  private static boolean anyBelow(int least, int[] values, int size) {
    int signs = 0;
    for (int row = 0; row < size; row++) {
      signs |= values[row] - least;
    }
    return signs < 0;
  }
}
