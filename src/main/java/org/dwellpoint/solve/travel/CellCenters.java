package org.dwellpoint.solve.travel;

import java.util.Arrays;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Rack;

/** The centres of a rack's cells, by axis and counted from 0. */
public record CellCenters(Grid grid, double[] x, double[] y) {
  public static CellCenters of(Rack rack, Grid grid) {
    double[] x = new double[grid.bays()];
    double[] y = new double[grid.levels()];
    Arrays.setAll(x, bay -> rack.centerOf(grid.cell(bay + 1, 1)).x());
    Arrays.setAll(y, level -> rack.centerOf(grid.cell(1, level + 1)).y());
    return new CellCenters(grid, x, y);
  }

  public Point at(int bay, int level) {
    return new Point(x[bay], y[level]);
  }

  /** Returns the index of the centre that is nearest to a coordinate. */
  public static int nearest(double[] centers, double to) {
    return (int) Math.max(0, Math.min(centers.length - 1, to / (2 * centers[0])));
  }
}
