package org.dwellpoint.solve;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dwellpoint.site.Point;
import org.dwellpoint.solve.travel.CellCenters;

/**
 * The discrete model of a crane with several aisles. Each aisle's cells are searched only for what
 * beats the best stop of the aisles before, and the ports of all.
 */
final class SharedDiscreteModel extends SharedCraneModel {
  private final List<CellStarts> starts;
  private final List<DiscreteSolver> aisles;

  SharedDiscreteModel(MachineProblem problem) {
    super(problem);
    starts =
        problem.aisles().stream()
            .map(own -> new CellStarts(own.aisle(), own.cellWeights()))
            .toList();
    aisles =
        IntStream.range(0, starts.size())
            .mapToObj(home -> new DiscreteSolver(problem.machine(), home, starts))
            .toList();
  }

  @Override
  List<DiscreteSolver> aisles() {
    return aisles;
  }

  @Override
  void load(int demand) {
    for (int aisle = 0; aisle < starts.size(); aisle++) {
      starts.get(aisle).load(problem.demand(aisle, demand), problem.shares().get(demand)[aisle]);
    }
    aisles.forEach(DiscreteSolver::refresh);
  }

  @Override
  Place best() {
    double worstAllowed = Double.POSITIVE_INFINITY;
    if (problem.objective() == Objective.WORST_CASE) {
      for (int aisle = 0; aisle < aisles.size(); aisle++) {
        worstAllowed = Math.min(worstAllowed, aisles.get(aisle).leastWorst(cells(aisle)));
      }
    }
    Place best = bestPort(worstAllowed);
    for (int aisle = 0; aisle < aisles.size(); aisle++) {
      best =
          better(
              best,
              aisle,
              aisles.get(aisle).bestCellWithin(cells(aisle), worstAllowed, toBeat(best)));
    }
    return Objects.requireNonNull(best);
  }

  @Override
  double expected(int aisle, Point from) {
    return aisles.get(aisle).expected(from);
  }

  private CellCenters cells(int aisle) {
    return starts.get(aisle).cells;
  }
}
