package org.dwellpoint.ingest;

import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Operation;

/** A valid row of a log. One instance is reused from row to row. */
public final class Request {
  /** A port, cell or duration that the log does not give. */
  public static final int UNKNOWN = -1;

  public static final long NO_TASK_ID = 0;

  /**
   * The bit of {@link #taskId} that marks a value which can hardly identify a task, such as "Pick",
   * -1 or 2.02607E+11.
   */
  public static final long WEAK_TASK_ID = 2;

  public int warehouse;
  public int aisle;
  public long time;
  public long duration = UNKNOWN;
  public Operation operation = Operation.STORAGE;
  public int port = UNKNOWN;
  public int cell = UNKNOWN;

  /** A fingerprint of the task's id and item. */
  public long taskId = NO_TASK_ID;

  /** Returns the aisle's number in the {@link RunScope}. */
  public int aisle() {
    return aisle;
  }

  /** Returns when the request came, in microseconds. */
  public long time() {
    return time;
  }

  /** Returns the microseconds from request to completion, or {@link #UNKNOWN}. */
  public long duration() {
    return duration;
  }

  public Operation operation() {
    return operation;
  }

  /** Returns an index into the aisle's ports, or {@link #UNKNOWN}. A storage's port is an input. */
  public int port() {
    return port;
  }

  /** Returns a cell of the aisle's grid, or {@link #UNKNOWN}. */
  public int cell() {
    return cell;
  }
}
