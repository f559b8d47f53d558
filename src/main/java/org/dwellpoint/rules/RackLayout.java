package org.dwellpoint.rules;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.solve.Stop;

/**
 * One aisle's rack, cut into its machine's stretches and into tiles. The cell in the middle of a
 * tile stands for all of the tile, as a place where the crane may stand and as a stop to try.
 */
final class RackLayout {
  /** A rack without cells is given imagined ones, so that the same search serves it. */
  private static final Grid IMAGINED = new Grid(72, 24);

  final Aisle aisle;
  final Grid grid;
  final List<Port> inputs;

  /** The centres of the bays and of the levels. */
  final double[] x;

  final double[] y;
  final Bands stretches;
  final Bands tileColumns;
  final Bands tileRows;

  /** For each of the aisle's ports, its index among the inputs, or -1. */
  final int[] inputOfPort;

  RackLayout(Aisle aisle, double[] stretchEdges, int rows) {
    this.aisle = aisle;
    grid = gridOf(aisle);
    inputs = aisle.inputs();
    Rack rack = new Rack(aisle.rack().length(), aisle.rack().height(), grid);
    x = new double[grid.bays()];
    y = new double[grid.levels()];
    Arrays.setAll(x, bay -> rack.centerOf(cell(bay, 0)).x());
    Arrays.setAll(y, level -> rack.centerOf(cell(0, level)).y());
    int[] firstBays = new int[stretchEdges.length + 2];
    for (int edge = 0, bay = 0; edge < stretchEdges.length; edge++) {
      while (bay < x.length && x[bay] < stretchEdges[edge]) {
        bay++;
      }
      firstBays[edge + 1] = bay;
    }
    firstBays[stretchEdges.length + 1] = x.length;
    stretches = new Bands(firstBays);
    tileColumns = stretches.split(2);
    tileRows = new Bands(0, y.length).split(rows);
    inputOfPort = new int[aisle.ports().size()];
    Arrays.setAll(inputOfPort, port -> inputs.indexOf(aisle.ports().get(port)));
  }

  /** Returns the aisle's cells, or imagined ones if it has none. */
  static Grid gridOf(Aisle aisle) {
    return Objects.requireNonNullElse(aisle.rack().grid(), IMAGINED);
  }

  boolean hasCells() {
    return aisle.rack().grid() != null;
  }

  int cell(int bay, int level) {
    return grid.cell(bay + 1, level + 1);
  }

  int stretchOf(int cell) {
    return stretches.bandOf(grid.bay(cell) - 1);
  }

  int tiles() {
    return tileColumns.count() * tileRows.count();
  }

  int tileOf(int cell) {
    return tileColumns.bandOf(grid.bay(cell) - 1) * tileRows.count()
        + tileRows.bandOf(grid.level(cell) - 1);
  }

  int middleOf(int tile) {
    return cell(
        tileColumns.middle(tile / tileRows.count()), tileRows.middle(tile % tileRows.count()));
  }

  int nearestCell(Point to) {
    return cell(nearest(x, to.x()), nearest(y, to.y()));
  }

  /** Returns a cell as a stop; an imagined one is a bare point. */
  Stop stopAt(int cell) {
    Point at = new Point(x[grid.bay(cell) - 1], y[grid.level(cell) - 1]);
    return new Stop(at, null, hasCells() ? cell : -1);
  }

  private static int nearest(double[] centres, double to) {
    return (int) Math.max(0, Math.min(centres.length - 1, to / (2 * centres[0])));
  }
}
