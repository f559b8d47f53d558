package org.dwellpoint.ingest;

import java.util.Arrays;

/** The {@link Request} of each row of a batch, in columns. */
final class RequestBatch {
  final int[] warehouse = new int[RowCursor.BATCH];
  final int[] aisle = new int[RowCursor.BATCH];
  final long[] time = new long[RowCursor.BATCH];
  final long[] duration = new long[RowCursor.BATCH];
  final int[] operation = new int[RowCursor.BATCH];
  final int[] port = new int[RowCursor.BATCH];
  final int[] cell = new int[RowCursor.BATCH];
  final long[] taskId = new long[RowCursor.BATCH];
  int size;

  RequestBatch() {
    Arrays.fill(duration, Request.UNKNOWN);
    Arrays.fill(cell, Request.UNKNOWN);
    Arrays.fill(taskId, Request.NO_TASK_ID);
  }

  void set(int row, Request request) {
    warehouse[row] = request.warehouse;
    aisle[row] = request.aisle;
    time[row] = request.time;
    duration[row] = request.duration;
    operation[row] = request.operation.ordinal();
    port[row] = request.port;
    cell[row] = request.cell;
    taskId[row] = request.taskId;
  }

  Request get(int row, Request into) {
    into.warehouse = warehouse[row];
    into.aisle = aisle[row];
    into.time = time[row];
    into.duration = duration[row];
    into.operation = Meanings.OPERATIONS[operation[row]];
    into.port = port[row];
    into.cell = cell[row];
    into.taskId = taskId[row];
    return into;
  }
}
