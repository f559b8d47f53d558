package org.dwellpoint.solve;

import java.util.Arrays;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Rack;

/** The centres of a rack's cells, by axis and counted from 0. */
record CellCenters(Grid grid, double[] x, double[] y) {
  static CellCenters of(Rack rack, Grid grid) {
    double[] x = new double[grid.bays()];
    double[] y = new double[grid.levels()];
    Arrays.setAll(x, bay -> rack.centerOf(grid.cell(bay + 1, 1)).x());
    Arrays.setAll(y, level -> rack.centerOf(grid.cell(1, level + 1)).y());
    return new CellCenters(grid, x, y);
  }

  Stop stop(int bay, int level) {
    return new Stop(new Point(x[bay], y[level]), null, grid.cell(bay + 1, level + 1));
  }

  /** Returns the index of the centre that is nearest to a coordinate. */
  static int nearest(double[] centers, double to) {
    return (int) Math.max(0, Math.min(centers.length - 1, to / (2 * centers[0])));
  }
}
