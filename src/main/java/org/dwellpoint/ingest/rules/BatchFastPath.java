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

  /** Negative for each row that the rules must see. */
  final int[] doubts = new int[RequestBatch.CAPACITY];

  private final RowCursor rows;
  private final ResolvedFields meanings;
  private final RowTimes times;
  private final int[] contexts = new int[RequestBatch.CAPACITY];
  private final int[] levels = new int[RequestBatch.CAPACITY];

  BatchFastPath(RowCursor rows, ResolvedFields meanings, RowTimes times) {
    this.rows = rows;
    this.meanings = meanings;
    this.times = times;
  }

  /** Fills the batch, and returns whether every row is plain. */
  boolean read(RequestBatch batch) {
    int size = batch.size;
    if (meanings.bins != null || meanings.operation == null || rows.anyOverflows()) {
      Arrays.fill(doubts, -1);
      return false;
    }
    Arrays.fill(doubts, 0);
    if (meanings.cancelled != null) {
      meanings.cancelled.getAll(rows, size, NO_CONTEXT, doubts);
      Arrays.setAll(doubts, row -> -doubts[row]);
    }
    lookUp(meanings.operation, NO_CONTEXT, batch.operation, size, 0);
    lookUp(meanings.warehouse, NO_CONTEXT, batch.warehouse, size, 0);
    lookUp(meanings.aisle, batch.warehouse, batch.aisle, size, 0);
    portContexts(batch);
    lookUp(meanings.port, contexts, batch.port, size, Request.UNKNOWN);
    if (meanings.located) {
      cells(batch);
    }
    times.readPlain(batch, doubts);
    for (int row = 0; meanings.numbered && row < size; row++) {
      rows.at = row;
      batch.taskId[row] = meanings.taskId();
    }
    return !anyBelow(0, doubts, size);
  }

  /** Doubts each row whose meaning is below {@code least}, and leaves that in its place. */
  private void lookUp(LookupCache memo, int[] context, int[] into, int size, int least) {
    memo.getAll(rows, size, context, into);
    if (anyBelow(least, into, size)) {
      for (int row = 0; row < size; row++) {
        doubts[row] |= into[row] - least;
        into[row] = Math.max(into[row], least);
      }
    }
  }

  private void portContexts(RequestBatch batch) {
    for (int row = 0; row < batch.size; row++) {
      contexts[row] = meanings.portContext(batch.aisle[row], batch.operation[row]);
    }
  }

  private void cells(RequestBatch batch) {
    meanings.bay.getAll(rows, batch.size, NO_CONTEXT, batch.cell);
    meanings.level.getAll(rows, batch.size, NO_CONTEXT, levels);
    for (int row = 0; row < batch.size; row++) {
      Grid grid = meanings.index.grid(batch.aisle[row]);
      int bay = batch.cell[row];
      if (grid != null && grid.contains(bay, levels[row])) {
        batch.cell[row] = grid.cell(bay, levels[row]);
      } else {
        batch.cell[row] = Request.UNKNOWN;
        doubts[row] |= bay == ValueResolver.EMPTY && levels[row] == ValueResolver.EMPTY ? 0 : -1;
      }
    }
  }

  /** By sign bits, which the compiler can gather many at a time. */
  private static boolean anyBelow(int least, int[] values, int size) {
    int signs = 0;
    for (int row = 0; row < size; row++) {
      signs |= values[row] - least;
    }
    return signs < 0;
  }
}
