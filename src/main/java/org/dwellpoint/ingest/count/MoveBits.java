package org.dwellpoint.ingest.count;

import org.dwellpoint.Limits;
import org.dwellpoint.site.Operation;

/**
 * Packs a request's operation, port and cell into the low bits of a word, which leaves the high
 * bits for a time. A port or cell of -1, which is unknown, is stored as 0.
 */
final class MoveBits {
  private static final int CELL_BITS = 18;
  private static final int OPERATION_AND_PORT_BITS = 10;
  private static final int PORT_VALUES = Limits.PORTS_PER_AISLE + 1;

  /** How many of a word's bits are taken. */
  static final int SIZE = OPERATION_AND_PORT_BITS + CELL_BITS;

  private MoveBits() {}

  /** Packs the ordinal of an {@link Operation}, a port and a cell. */
  static long of(int operation, int port, int cell) {
    return (((long) operation * PORT_VALUES + port + 1) << CELL_BITS) | (cell + 1);
  }

  static Operation operation(long word) {
    return Operation.of(operationAndPort(word) / PORT_VALUES);
  }

  static int port(long word) {
    return operationAndPort(word) % PORT_VALUES - 1;
  }

  static int cell(long word) {
    return ((int) word & ((1 << CELL_BITS) - 1)) - 1;
  }

  private static int operationAndPort(long word) {
    return (int) (word >>> CELL_BITS) & ((1 << OPERATION_AND_PORT_BITS) - 1);
  }
}
