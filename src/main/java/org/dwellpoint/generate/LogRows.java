package org.dwellpoint.generate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.dwellpoint.site.Operation;

/** A batch of log rows in columns. Times are epoch milliseconds. */
final class LogRows {
  /** The port of a relocation. */
  static final int NO_PORT = 0xFF;

  private static final Operation[] OPERATIONS = Operation.values();

  private long[] requested;
  private long[] completed;

  /** Aisle (24 bits), cell (24), port (8) and operation (8), so that a sort moves few columns. */
  private long[] task;

  private int size;

  LogRows(int capacity) {
    requested = new long[capacity];
    completed = new long[capacity];
    task = new long[capacity];
  }

  /** Interleaves batches from the given period by time, to within the usual gap between rows. */
  static LogRows interleave(List<LogRows> parts, long from, long to) {
    int total = parts.stream().mapToInt(LogRows::size).sum();
    double slotsPerMilli = (double) total / (to - from);
    int[] next = new int[total + 2];
    for (LogRows part : parts) {
      for (int row = 0; row < part.size; row++) {
        next[(int) ((part.requested[row] - from) * slotsPerMilli) + 1]++;
      }
    }
    for (int slot = 1; slot < next.length; slot++) {
      next[slot] += next[slot - 1];
    }
    LogRows all = new LogRows(total);
    all.size = total;
    for (LogRows part : parts) {
      for (int row = 0; row < part.size; row++) {
        int at = next[(int) ((part.requested[row] - from) * slotsPerMilli)]++;
        all.requested[at] = part.requested[row];
        all.completed[at] = part.completed[row];
        all.task[at] = part.task[row];
      }
    }
    return all;
  }

  /** Adds a row. {@code port} indexes all of the aisle's ports, inputs and outputs alike. */
  void add(int aisle, long requestedAt, long completedAt, Operation operation, int port, int cell) {
    if (size == task.length) {
      int capacity = size + size / 2 + 16;
      requested = Arrays.copyOf(requested, capacity);
      completed = Arrays.copyOf(completed, capacity);
      task = Arrays.copyOf(task, capacity);
    }
    requested[size] = requestedAt;
    completed[size] = completedAt;
    task[size++] = (long) aisle << 40 | (long) cell << 16 | (long) port << 8 | code(operation);
  }

  int size() {
    return size;
  }

  long requested(int row) {
    return requested[row];
  }

  long completed(int row) {
    return completed[row];
  }

  int aisle(int row) {
    return (int) (task[row] >>> 40);
  }

  int cell(int row) {
    return (int) (task[row] >>> 16) & 0xFFFFFF;
  }

  int port(int row) {
    return (int) (task[row] >>> 8) & 0xFF;
  }

  /** Returns the operation as an index into {@link #operationWords}. */
  int operation(int row) {
    return (int) task[row] & 0xFF;
  }

  static List<String> operationWords() {
    return Arrays.stream(OPERATIONS).map(o -> o.name().toLowerCase(Locale.ROOT)).toList();
  }

  @SuppressWarnings("EnumOrdinal") // The code never leaves this class's columns.
  private static int code(Operation operation) {
    return operation.ordinal();
  }
}
