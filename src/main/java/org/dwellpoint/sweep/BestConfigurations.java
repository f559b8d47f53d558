package org.dwellpoint.sweep;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.dwellpoint.output.table.SweepBlock;

/** The configurations with the least expected response among those seen; the earlier on a tie. */
final class BestConfigurations {
  private static final Comparator<SweepBlock> BEST_FIRST =
      Comparator.<SweepBlock>comparingDouble(row -> row.expectedResponse()[0])
          .thenComparingLong(row -> row.configuration()[0]);

  private final int count;
  private final PriorityQueue<SweepBlock> worstFirst = new PriorityQueue<>(BEST_FIRST.reversed());
  private double bar = Double.POSITIVE_INFINITY;

  BestConfigurations(int count) {
    this.count = count;
  }

  void offer(SweepBlock block) {
    for (int row = 0; row < block.size(); row++) {
      if (block.expectedResponse()[row] < bar) {
        worstFirst.add(block.row(row));
        if (worstFirst.size() > count) {
          worstFirst.remove();
        }
        if (worstFirst.size() == count) {
          bar = worstFirst.element().expectedResponse()[0];
        }
      }
    }
  }

  void drainTo(Consumer<SweepBlock> writer) {
    worstFirst.stream()
        .sorted(Comparator.comparingLong(row -> row.configuration()[0]))
        .forEach(writer);
  }
}
