package org.dwellpoint.solve;

import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Point;
import org.dwellpoint.solve.kernel.Ties;
import org.dwellpoint.solve.travel.AxisRange;

/** Solves one aisle's demands in the closed form, which leaves accelerations out. */
final class ClosedFormSolver extends ConvexModel {
  private final StartDistribution starts;
  private final Objective objective;
  private Point dwell;

  ClosedFormSolver(Aisle aisle, Objective objective) {
    super(aisle);
    this.objective = objective;
    starts = StartDistribution.of(aisle);
    dwell = aisle.rack().center();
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
    return new Solution(dwell, expected, worst(dwell), stop, atInput, expectedAtCenter());
  }

  double expected(Demand demand, Point from) {
    starts.load(demand);
    return expected(from);
  }

  @Override
  double expected(double x, double y) {
    return starts.expected(x, y);
  }

  @Override
  Point optimum() {
    return dwell;
  }

  @Override
  AxisRange spanX() {
    return starts.spanX;
  }

  @Override
  AxisRange spanY() {
    return starts.spanY;
  }
}
