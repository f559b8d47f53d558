package org.dwellpoint.solve;

import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.solve.kernel.Ties;
import org.jspecify.annotations.Nullable;

/** Solves one aisle's demands in the closed form, which leaves accelerations out. */
final class ClosedFormSolver extends ResponseModel {
  private final StartDistribution starts;
  private final Objective objective;
  private final Point center;
  private final @Nullable CellCenters cells;

  /** The current demand's optimum, from which the search for a cell sets out. */
  private Point dwell;

  ClosedFormSolver(Aisle aisle, Objective objective) {
    super(aisle, Crane.of(aisle.crane().x().speed(), aisle.crane().y().speed()));
    this.objective = objective;
    starts = StartDistribution.of(aisle);
    center = aisle.rack().center();
    dwell = center;
    Grid grid = aisle.rack().grid();
    cells = grid == null ? null : CellCenters.of(aisle.rack(), grid);
  }

  /** Solves a demand that the kernel does not take: under zones, or for the worst case. */
  Solution solve(Demand demand) {
    starts.load(demand);
    if (objective == Objective.EXPECTED) {
      Medians.solve(starts);
    } else {
      Minimax.solve(starts);
    }
    return complete(demand, new Point(starts.dwellX, starts.dwellY));
  }

  /** Returns the solution around a demand's optimum, which gives way to a port that ties. */
  Solution complete(Demand demand, Point optimum) {
    starts.load(demand);
    dwell = optimum;
    double expected = expected(dwell);
    Choice port =
        bestPort(objective == Objective.EXPECTED ? Double.POSITIVE_INFINITY : worst(dwell));
    Stop stop = null;
    if (port != null && !Ties.beats(expected, port.expected())) {
      stop = port.stop();
      dwell = stop.at();
      expected = port.expected();
    } else if (cells != null) {
      stop = bestStop(cells, objective).stop();
    }
    double atInput = expectedAtPort(demand.likeliestInput());
    return new Solution(dwell, expected, worst(dwell), stop, atInput, expected(center));
  }

  double expected(Demand demand, Point from) {
    starts.load(demand);
    return expected(from);
  }

  private double expected(Point from) {
    return starts.expected(from.x(), from.y());
  }

  @Override
  AxisRange spanX() {
    return starts.spanX;
  }

  @Override
  AxisRange spanY() {
    return starts.spanY;
  }

  @Override
  double expectedAtPort(int port) {
    return expected(ports.get(port).at());
  }

  /**
   * The response is convex, so walking downhill finds a level's best bay. The least along a level
   * is convex in the height too, and under the best bay's by at most half a bay's travel: once that
   * exceeds what another level has reached, no level beyond can win.
   */
  @Override
  @Nullable Choice bestCell(CellCenters cells, CellBlock block, double toBeat) {
    double[] x = cells.x();
    double halfBay = x[0] / starts.speedX;
    int startBay = within(CellCenters.nearest(x, dwell.x()), block.firstBay(), block.lastBay());
    int startLevel =
        within(CellCenters.nearest(cells.y(), dwell.y()), block.firstLevel(), block.lastLevel());
    Choice best = null;
    double reached = Double.POSITIVE_INFINITY;
    for (int step = -1; step <= 1; step += 2) {
      int bay = startBay;
      int level = step < 0 ? startLevel : startLevel + 1;
      for (; level >= block.firstLevel() && level <= block.lastLevel(); level += step) {
        double y = cells.y()[level];
        double least = starts.expected(x[bay], y);
        for (int way = -1; way <= 1; way += 2) {
          while (bay + way >= block.firstBay() && bay + way <= block.lastBay()) {
            double next = starts.expected(x[bay + way], y);
            if (!Ties.beats(next, least)) {
              break;
            }
            least = next;
            bay += way;
          }
        }
        if (Ties.beats(least, best == null ? toBeat : best.expected())) {
          best = new Choice(cells.stop(bay, level), least);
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
