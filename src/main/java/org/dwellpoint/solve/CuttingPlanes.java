package org.dwellpoint.solve;

import org.dwellpoint.site.Point;
import org.dwellpoint.solve.kernel.Ties;
import org.dwellpoint.solve.travel.AxisRange;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a convex function over a rectangle, by the centre-of-gravity method (Levin, 1965;
 * Newman, 1965). The function may have kinks.
 *
 * <p>A polygon holds the minimum. The slope at its centre of gravity rules out the side on which
 * the function rises, which is at least 4/9 of the area. The tangent plane there also bounds the
 * minimum from below, so the search knows when only rounding is left to gain. One thread at a time
 * may use an instance.
 */
final class CuttingPlanes {
  /** About twice the cuts that close a rectangle to neighbouring doubles. */
  private static final int MOST_CUTS = 300;

  /** The relative gap between the bounds at which the search ends: some tens of rounding errors. */
  private static final double CONVERGED = 1e-14;

  /** A convex function of a place. */
  interface Surface {
    /** Returns the value at (x, y), and writes a subgradient's x and y parts into {@code slope}. */
    double at(double x, double y, double[] slope);
  }

  // The polygon's corners, as x, y, x, y and so on, and room for the next polygon's.
  private double[] polygon = new double[32];
  private double[] spare = new double[32];
  private int size;

  private final double[] slope = new double[2];
  private double centerX;
  private double centerY;

  /**
   * Returns where the surface is least, or null as soon as it is clear that cannot beat a value.
   */
  @Nullable Point minimize(Surface surface, AxisRange x, AxisRange y, double toBeat) {
    double[] corners = {x.low, y.low, x.high, y.low, x.high, y.high, x.low, y.high};
    System.arraycopy(corners, 0, polygon, 0, corners.length);
    size = corners.length;
    Point best = null;
    double least = Double.POSITIVE_INFINITY;
    double bound = 0;
    for (int cut = 0; cut < MOST_CUTS && size > 0; cut++) {
      findCenter();
      double value = surface.at(centerX, centerY, slope);
      if (value <= least) {
        least = value;
        best = new Point(x.nearest(centerX), y.nearest(centerY));
      }
      bound = Math.max(bound, value + cut());
      if (!Ties.beats(bound, toBeat)) {
        return null;
      }
      if (least - bound <= CONVERGED * least) {
        break;
      }
    }
    return best;
  }

  /** Averages a fan of triangles. A polygon with no area is a segment, whose middle serves. */
  private void findCenter() {
    double area = 0;
    double sumX = 0;
    double sumY = 0;
    for (int i = 2; i + 2 < size; i += 2) {
      double ax = polygon[i] - polygon[0];
      double ay = polygon[i + 1] - polygon[1];
      double bx = polygon[i + 2] - polygon[0];
      double by = polygon[i + 3] - polygon[1];
      double triangle = Math.abs(ax * by - ay * bx);
      area += triangle;
      sumX += triangle * (ax + bx);
      sumY += triangle * (ay + by);
    }
    centerX = area > 0 ? polygon[0] + sumX / (3 * area) : middle(0);
    centerY = area > 0 ? polygon[1] + sumY / (3 * area) : middle(1);
  }

  private double middle(int axis) {
    AxisRange range = new AxisRange();
    for (int i = axis; i < size; i += 2) {
      range.include(polygon[i], polygon[i]);
    }
    return range.middle();
  }

  /** Keeps the side on which the tangent plane falls, and returns its deepest fall. */
  private double cut() {
    if (spare.length < 2 * size) {
      spare = new double[2 * size];
    }
    double deepest = 0;
    int kept = 0;
    int previous = size - 2;
    double before = rise(previous);
    for (int i = 0; i < size; previous = i, i += 2) {
      double here = rise(i);
      deepest = Math.min(deepest, here);
      if (before * here < 0) {
        double part = before / (before - here);
        spare[kept++] = polygon[previous] + part * (polygon[i] - polygon[previous]);
        spare[kept++] = polygon[previous + 1] + part * (polygon[i + 1] - polygon[previous + 1]);
      }
      if (here <= 0) {
        spare[kept++] = polygon[i];
        spare[kept++] = polygon[i + 1];
      }
      before = here;
    }
    double[] used = polygon;
    polygon = spare;
    spare = used;
    size = kept;
    return deepest;
  }

  private double rise(int corner) {
    return slope[0] * (polygon[corner] - centerX) + slope[1] * (polygon[corner + 1] - centerY);
  }
}
