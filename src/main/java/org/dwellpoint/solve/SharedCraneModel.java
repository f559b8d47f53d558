package org.dwellpoint.solve;

import java.util.List;
import org.dwellpoint.site.Point;
import org.dwellpoint.solve.kernel.Ties;
import org.jspecify.annotations.Nullable;

/** The response times of a crane with several aisles, for one of a problem's demands at a time. */
abstract class SharedCraneModel {
  /** A place to wait, with its expected response. */
  record Place(int aisle, Point at, @Nullable Stop stop, double expected) {}

  final MachineProblem problem;

  SharedCraneModel(MachineProblem problem) {
    this.problem = problem;
  }

  static SharedCraneModel of(MachineProblem problem) {
    return problem.model() == Model.DISCRETE
        ? new SharedDiscreteModel(problem)
        : new SharedContinuousModel(problem);
  }

  /** Returns, for each aisle, the responses to all the crane's requests from within that aisle. */
  abstract List<? extends ResponseModel> aisles();

  /** Makes one of the problem's demands the current one. */
  abstract void load(int demand);

  /** Returns the best place for the current demand. */
  abstract Place best();

  /** Returns the expected response from any point of an aisle. */
  abstract double expected(int aisle, Point from);

  final MachineSolution solve(int demand) {
    load(demand);
    Place best = best();
    int input = problem.likeliestInputAisle(demand);
    return new MachineSolution(
        best.aisle(),
        new Solution(
            best.at(),
            best.expected(),
            aisles().get(best.aisle()).worst(best.at()),
            best.stop(),
            aisles().get(input).expectedAtPort(problem.demand(input, demand).likeliestInput()),
            aisles().get(problem.busiestAisle(demand)).expectedAtCenter()));
  }

  /** Returns the port of any aisle with the least expected response, within a worst case. */
  final @Nullable Place bestPort(double worstAllowed) {
    Place best = null;
    for (int aisle = 0; aisle < aisles().size(); aisle++) {
      best = better(best, aisle, aisles().get(aisle).bestPort(worstAllowed));
    }
    return best;
  }

  /** Returns the response that a place must beat to replace the best so far. */
  static double toBeat(@Nullable Place best) {
    return best == null ? Double.POSITIVE_INFINITY : best.expected();
  }

  /** Returns the best so far, unless a stop of the given aisle beats it. */
  static @Nullable Place better(
      @Nullable Place best, int aisle, ResponseModel.@Nullable Choice choice) {
    return choice != null && Ties.beats(choice.expected(), toBeat(best))
        ? new Place(aisle, choice.stop().at(), choice.stop(), choice.expected())
        : best;
  }
}
