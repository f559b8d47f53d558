package org.dwellpoint.rules;

import org.dwellpoint.site.Point;
import org.dwellpoint.solve.Solution;
import org.dwellpoint.solve.Stop;

/**
 * Where a machine waits. In a rack without cells the stop may be a bare point.
 *
 * @param aisle an index into the machine's aisles
 */
public record MachineStop(int aisle, Stop stop) {
  /** Returns where a controller drives for a solution: its stop, or its point if it has none. */
  public static MachineStop of(int aisle, Solution solution) {
    Stop stop = solution.stop();
    return stop == null ? bare(aisle, solution.dwell()) : new MachineStop(aisle, stop);
  }

  static MachineStop bare(int aisle, Point at) {
    return new MachineStop(aisle, new Stop(at, null, -1));
  }

  public Point at() {
    return stop.at();
  }
}
