package org.dwellpoint.solve.travel;

import java.util.Arrays;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Point;

/** The mean travel time to a retrieval, for any distribution over cells and true travel times. */
public final class RetrievalTimes {
  /** The bounding box of the cells with a positive weight. */
  public final AxisRange spanX = new AxisRange();

  public final AxisRange spanY = new AxisRange();

  private final CellCenters cells;
  private final Crane crane;

  /**
   * Each cell's weight, in whole units that total about 2⁵². Their sums and differences are exact,
   * so an empty region weighs exactly nothing.
   */
  public final double[] units;

  /** The units below and before each corner of the grid. */
  private final double[] prefix;

  // For stepSeconds[i], the crane has within reach so many bays and levels to either side.
  private final int[] stepBays;
  private final int[] stepLevels;
  private final double[] stepSeconds;

  public RetrievalTimes(CellCenters cells, Crane crane, double[] weights) {
    this.cells = cells;
    this.crane = crane;
    units = new double[weights.length];
    int bays = cells.x().length;
    int levels = cells.y().length;
    prefix = new double[(bays + 1) * (levels + 1)];
    accumulate(weights, bays, levels);
    stepBays = new int[bays + levels - 2];
    stepLevels = new int[stepBays.length];
    stepSeconds = new double[stepBays.length];
    mergeAxes(bays, levels);
  }

  /**
   * Returns the mean time from the nearest cell of a block: exact for one cell, and a lower bound
   * for each cell of a larger block.
   *
   * <p>A mean is the integral over t of the weight farther than t, and the cells within t form a
   * rectangle. That takes O(bays + levels).
   */
  public double from(CellBlock block) {
    int bays = cells.x().length;
    int levels = cells.y().length;
    double total = prefix[prefix.length - 1];
    double sum = 0;
    for (int i = 0; i < stepSeconds.length; i++) {
      int left = Math.max(block.firstBay() - stepBays[i], 0);
      int right = Math.min(block.lastBay() + 1 + stepBays[i], bays);
      int bottom = Math.max(block.firstLevel() - stepLevels[i], 0) * (bays + 1);
      int top = Math.min(block.lastLevel() + 1 + stepLevels[i], levels) * (bays + 1);
      double within =
          (prefix[top + right] - prefix[top + left])
              - (prefix[bottom + right] - prefix[bottom + left]);
      if (within == total) {
        break;
      }
      sum += (total - within) * stepSeconds[i];
    }
    return sum / total;
  }

  /** Returns the mean time from any point. */
  public double from(Point point) {
    double[] along = new double[cells.x().length];
    Arrays.setAll(along, bay -> crane.x().seconds(cells.x()[bay] - point.x()));
    double sum = 0;
    for (int level = 0; level < cells.y().length; level++) {
      double up = crane.y().seconds(cells.y()[level] - point.y());
      double row = 0;
      for (int bay = 0; bay < along.length; bay++) {
        row += units[level * along.length + bay] * (along[bay] > up ? along[bay] : up);
      }
      sum += row;
    }
    return sum / prefix[prefix.length - 1];
  }

  private static double checkedSum(double[] weights) {
    double sum = 0;
    for (double weight : weights) {
      sum += weight < 0 ? Double.NaN : weight;
    }
    if (!(sum > 0 && Double.isFinite(sum))) {
      throw new IllegalArgumentException("Cell weights must be finite, not negative, not all 0");
    }
    return sum;
  }

  private void accumulate(double[] weights, int bays, int levels) {
    double unitsPerWeight = 0x1p52 / checkedSum(weights);
    for (int level = 0; level < levels; level++) {
      double row = 0;
      int first = bays;
      int last = -1;
      for (int bay = 0; bay < bays; bay++) {
        double weight = weights[level * bays + bay];
        if (weight > 0) {
          first = Math.min(first, bay);
          last = bay;
        }
        units[level * bays + bay] = Math.rint(weight * unitsPerWeight);
        row += units[level * bays + bay];
        int corner = level * (bays + 1) + bay + 1;
        prefix[corner + bays + 1] = prefix[corner] + row;
      }
      if (last >= 0) {
        spanX.include(cells.x()[first], cells.x()[last]);
        spanY.include(cells.y()[level], cells.y()[level]);
      }
    }
  }

  /** Orders the times at which one more bay or one more level comes within reach. */
  private void mergeAxes(int bays, int levels) {
    int bay = 0;
    int level = 0;
    double now = 0;
    for (int i = 0; i < stepSeconds.length; i++) {
      double nextBay =
          bay + 1 < bays ? crane.x().seconds((bay + 1) * 2 * cells.x()[0]) : Double.MAX_VALUE;
      double nextLevel =
          level + 1 < levels ? crane.y().seconds((level + 1) * 2 * cells.y()[0]) : Double.MAX_VALUE;
      stepBays[i] = bay;
      stepLevels[i] = level;
      stepSeconds[i] = Math.min(nextBay, nextLevel) - now;
      now = Math.min(nextBay, nextLevel);
      if (nextBay <= nextLevel) {
        bay++;
      } else {
        level++;
      }
    }
  }
}
