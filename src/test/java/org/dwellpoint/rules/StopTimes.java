package org.dwellpoint.rules;

import java.util.Arrays;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Machine;

/** Opens the loop that prices a rule's stops to the kernel benchmark. */
public final class StopTimes {
  private final RackLayout rack;
  private final RetrievalBlocks blocks;
  private final int stretches;

  public StopTimes(Aisle aisle, double[] cellWeights) {
    MachineLayout layout = new MachineLayout(Machine.of(aisle));
    rack = layout.racks[0];
    stretches = layout.stretches();
    blocks = new RetrievalBlocks(rack, cellWeights, stretches);
  }

  /** Returns the mean time to each stretch's retrievals, by cell and then by stretch. */
  public double[] fromEveryCell() {
    double[][] along = Arrays.stream(rack.x).mapToObj(blocks::along).toArray(double[][]::new);
    double[] seconds = new double[rack.grid.cells() * stretches];
    for (int level = 0; level < rack.y.length; level++) {
      double[] up = blocks.up(rack.y[level]);
      for (int bay = 0; bay < along.length; bay++) {
        blocks.addSeconds(0, along[bay], up, seconds, rack.cell(bay, level) * stretches);
      }
    }
    return seconds;
  }
}
