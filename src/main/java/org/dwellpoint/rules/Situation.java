package org.dwellpoint.rules;

import java.io.Serializable;
import java.util.List;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.Port;
import org.jspecify.annotations.Nullable;

/**
 * A <em>situation</em>: all that a rule can know of the crane's last task.
 *
 * @param port an index into the aisle's ports, or {@link CraneTask#UNKNOWN}
 * @param stretch where in the rack the task ended; unknown for a retrieval, which ends at a port
 */
record Situation(int aisle, Operation operation, int port, int stretch) implements Serializable {
  /**
   * Where a crane stands.
   *
   * @param index a port or a stretch, or {@link CraneTask#UNKNOWN} for any of them
   */
  record Standing(int aisle, boolean atPort, int index) {}

  Standing standing() {
    boolean atPort = operation == Operation.RETRIEVAL;
    return new Standing(aisle, atPort, atPort ? port : stretch);
  }

  @Nullable String portName(MachineLayout layout) {
    return port == CraneTask.UNKNOWN ? null : layout.racks[aisle].aisle.ports().get(port).name();
  }

  /** Returns an x at which such a task leaves the crane, or not a number if that is unknown. */
  double x(MachineLayout layout) {
    RackLayout rack = layout.racks[aisle];
    if (operation != Operation.RETRIEVAL) {
      return stretch == CraneTask.UNKNOWN ? Double.NaN : rack.x[rack.stretches.middle(stretch)];
    }
    if (port != CraneTask.UNKNOWN) {
      return rack.aisle.ports().get(port).at().x();
    }
    List<Port> exits = CraneTask.exitsOf(rack.aisle);
    return exits.size() == 1 ? exits.get(0).at().x() : Double.NaN;
  }
}
