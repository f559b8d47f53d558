package org.dwellpoint.solve;

import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.solve.kernel.Ties;
import org.dwellpoint.solve.travel.CellBlock;
import org.dwellpoint.solve.travel.CellCenters;
import org.jspecify.annotations.Nullable;

/** Response times at constant speed, whose mean is convex in the point where the crane waits. */
abstract class ConvexModel extends ResponseModel {
  /** The rack's cells, or null if it has no grid. */
  final @Nullable CellCenters cells;

  private final Point center;
  private final double speedX;

  ConvexModel(Aisle aisle) {
    super(aisle, Crane.of(aisle.crane().x().speed(), aisle.crane().y().speed()));
    Grid grid = aisle.rack().grid();
    cells = grid == null ? null : CellCenters.of(aisle.rack(), grid);
    center = aisle.rack().center();
    speedX = aisle.crane().x().speed();
  }

  /** Returns the expected response from a point, under the current demand. */
  abstract double expected(double x, double y);

  /** Returns the current demand's best point, from which the search for a cell sets out. */
  abstract Point optimum();

  final double expected(Point from) {
    return expected(from.x(), from.y());
  }

  @Override
  final double expectedAtPort(int port) {
    return expected(ports.get(port).at());
  }

  @Override
  final double expectedAtCenter() {
    return expected(center);
  }

  /**
   * The response is convex, so walking downhill finds a level's best bay. The least along a level
   * is convex in the height too, and under the best bay's by at most half a bay's travel: once that
   * exceeds what another level has reached, no level beyond can win.
   */
  @Override
  final @Nullable Choice bestCell(CellCenters cells, CellBlock block, double toBeat) {
    double[] x = cells.x();
    double halfBay = x[0] / speedX;
    int startBay = within(CellCenters.nearest(x, optimum().x()), block.firstBay(), block.lastBay());
    int startLevel =
        within(
            CellCenters.nearest(cells.y(), optimum().y()), block.firstLevel(), block.lastLevel());
    Choice best = null;
    double reached = Double.POSITIVE_INFINITY;
    for (int step = -1; step <= 1; step += 2) {
      int bay = startBay;
      int level = step < 0 ? startLevel : startLevel + 1;
      for (; level >= block.firstLevel() && level <= block.lastLevel(); level += step) {
        double y = cells.y()[level];
        double least = expected(x[bay], y);
        for (int way = -1; way <= 1; way += 2) {
          while (bay + way >= block.firstBay() && bay + way <= block.lastBay()) {
            double next = expected(x[bay + way], y);
            if (!Ties.beats(next, least)) {
              break;
            }
            least = next;
            bay += way;
          }
        }
        if (Ties.beats(least, best == null ? toBeat : best.expected())) {
          best = new Choice(Stop.ofCell(cells, bay, level), least);
        }
        if (least - halfBay > reached) {
          break;
        }
        reached = Math.min(reached, least);
      }
    }
    return best;
  }

  private static int within(int index, int first, int last) {
    return Math.max(first, Math.min(last, index));
  }
}
