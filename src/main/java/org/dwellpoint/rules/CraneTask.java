package org.dwellpoint.rules;

import java.util.List;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.Port;

/**
 * A logged task, as far as dwell rules care.
 *
 * @param aisle an index into the machine's aisles
 * @param port an index into that aisle's ports, or {@link #UNKNOWN}
 * @param cell a cell of that aisle's grid, or {@link #UNKNOWN}
 */
public record CraneTask(int aisle, Operation operation, int port, int cell) {
  public static final int UNKNOWN = -1;

  /** Returns the ports at which a retrieval that names none may have ended. */
  public static List<Port> exitsOf(Aisle aisle) {
    List<Port> outputs = aisle.ports().stream().filter(Port::isOutput).toList();
    return outputs.isEmpty() ? aisle.ports() : outputs;
  }
}
