package org.dwellpoint.ingest;

import java.util.Arrays;
import org.dwellpoint.site.Operation;

/** The {@link Request} of each row of a batch, in columns. */
public final class RequestBatch {
  /** The most rows in a batch: few enough that all its columns stay in the processor's cache. */
  public static final int CAPACITY = 1_024;

  public final int[] warehouse = new int[CAPACITY];
  public final int[] aisle = new int[CAPACITY];
  public final long[] time = new long[CAPACITY];
  public final long[] duration = new long[CAPACITY];
  public final int[] operation = new int[CAPACITY];
  public final int[] port = new int[CAPACITY];
  public final int[] cell = new int[CAPACITY];
  public final long[] taskId = new long[CAPACITY];
  public int size;

  public RequestBatch() {
    Arrays.fill(duration, Request.UNKNOWN);
    Arrays.fill(cell, Request.UNKNOWN);
    Arrays.fill(taskId, Request.NO_TASK_ID);
  }

  public void set(int row, Request request) {
    warehouse[row] = request.warehouse;
    aisle[row] = request.aisle;
    time[row] = request.time;
    duration[row] = request.duration;
    operation[row] = request.operation.ordinal();
    port[row] = request.port;
    cell[row] = request.cell;
    taskId[row] = request.taskId;
  }

  public Request get(int row, Request into) {
    into.warehouse = warehouse[row];
    into.aisle = aisle[row];
    into.time = time[row];
    into.duration = duration[row];
    into.operation = Operation.of(operation[row]);
    into.port = port[row];
    into.cell = cell[row];
    into.taskId = taskId[row];
    return into;
  }
}
