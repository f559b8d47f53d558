package org.dwellpoint.solve.travel;

import java.util.Arrays;
import org.dwellpoint.site.Crane;

/**
 * The mean time to a retrieval for a crane that comes from another aisle.
 *
 * <p>With d the delay until it is at x = 0, t the time from there to a cell's bay and l the lift's
 * time to its level, a move takes max(d + t, l) = d + t + max(0, l − d − t). The mean of t is a
 * constant. The last term is positive only for the first bays of a level, so running sums along
 * each level give its mean in O(levels · log bays).
 */
public final class EntryTimes {
  private final CellCenters cells;
  private final Crane crane;
  private final double[] toBay;

  /** By level, at index n: the weight of the first n bays, and their sum of weight × t. */
  private final double[][] weightBefore;

  private final double[][] secondsBefore;
  private final double totalWeight;
  private final double meanToBay;

  public EntryTimes(CellCenters cells, Crane crane, double[] weights) {
    this.cells = cells;
    this.crane = crane;
    toBay = Arrays.stream(cells.x()).map(crane.x()::seconds).toArray();
    int bays = toBay.length;
    weightBefore = new double[cells.y().length][bays + 1];
    secondsBefore = new double[cells.y().length][bays + 1];
    double total = 0;
    double seconds = 0;
    for (int level = 0; level < weightBefore.length; level++) {
      for (int bay = 0; bay < bays; bay++) {
        double weight = weights[level * bays + bay];
        weightBefore[level][bay + 1] = weightBefore[level][bay] + weight;
        secondsBefore[level][bay + 1] = secondsBefore[level][bay] + weight * toBay[bay];
      }
      total += weightBefore[level][bays];
      seconds += secondsBefore[level][bays];
    }
    totalWeight = total;
    meanToBay = seconds / total;
  }

  /** Returns the mean time, with the lift starting from the nearest height of an interval. */
  public double mean(double delay, double low, double high) {
    double[] y = cells.y();
    double longestLift = crane.y().seconds(Math.max(low - y[0], y[y.length - 1] - high));
    double waiting = 0;
    for (int level = 0; longestLift > delay + toBay[0] && level < y.length; level++) {
      double lateBy = crane.y().seconds(AxisRange.gap(y[level], low, high)) - delay;
      if (lateBy > toBay[0]) {
        int found = Arrays.binarySearch(toBay, lateBy);
        int bays = found >= 0 ? found : -found - 1;
        waiting += lateBy * weightBefore[level][bays] - secondsBefore[level][bays];
      }
    }
    return delay + meanToBay + waiting / totalWeight;
  }
}
