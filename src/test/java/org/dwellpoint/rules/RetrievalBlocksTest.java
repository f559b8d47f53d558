package org.dwellpoint.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.junit.jupiter.api.Test;

class RetrievalBlocksTest {
  /** Up to 24 bays and 10 levels each block is one cell, so the mean time is exact. */
  @Test
  void givesTheMeanOverAllCellsFromAnyPoint() {
    Random random = new Random(5);
    for (int trial = 0; trial < 300; trial++) {
      Grid grid = new Grid(random.nextInt(1, 25), random.nextInt(1, 11));
      Rack rack = new Rack(random.nextDouble(5, 60), random.nextDouble(2, 30), grid);
      Crane crane = new Crane(new Drive(3, 1), new Drive(random.nextDouble(0.3, 3), 0.5));
      Port port = new Port("IN", Port.Role.INPUT, new Point(0, 0));
      Aisle aisle = new Aisle("A", rack, crane, List.of(port), List.of());
      double[] weights = random.doubles(grid.cells(), 0.01, 1).map(w -> w * w * w).toArray();
      Point from = new Point(random.nextDouble(-5, 65), random.nextDouble(-2, 32));
      double delay = random.nextBoolean() ? 0 : random.nextDouble(10);
      double sum = 0;
      for (int cell = 0; cell < weights.length; cell++) {
        Point to = rack.centerOf(cell);
        double driving = delay + crane.x().seconds(to.x() - from.x());
        sum += weights[cell] * Math.max(driving, crane.y().seconds(to.y() - from.y()));
      }

      RetrievalBlocks blocks =
          new RetrievalBlocks(new MachineLayout(Machine.of(aisle)).racks[0], weights, 1);
      double[] mean = new double[1];
      blocks.addSeconds(delay, blocks.along(from.x()), blocks.up(from.y()), mean, 0);
      assertThat(mean[0]).isCloseTo(sum / Arrays.stream(weights).sum(), within(1e-7));
    }
  }
}
