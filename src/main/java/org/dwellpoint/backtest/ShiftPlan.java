package org.dwellpoint.backtest;

import java.util.ArrayList;
import java.util.List;
import org.dwellpoint.score.Policy;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Point;
import org.dwellpoint.solve.Demand;
import org.dwellpoint.solve.Model;
import org.dwellpoint.solve.Objective;
import org.dwellpoint.solve.Problem;
import org.dwellpoint.solve.Solution;
import org.dwellpoint.solve.Solver;
import org.dwellpoint.solve.Stop;

/** Where each policy sends a crane during one shift, decided before the shift's day began. */
record ShiftPlan(Place schedule, Place closedForm, Place input, Place center, Place anyInput) {

  /** Returns a plan for each of a problem's demands. */
  static List<ShiftPlan> of(Problem problem) {
    Aisle aisle = problem.aisle();
    Problem paper =
        new Problem(aisle, Model.CLOSED_FORM, Objective.EXPECTED, null, problem.demands());
    List<List<Solution>> solved = Solver.solve(List.of(problem, paper));
    List<ShiftPlan> plans = new ArrayList<>();
    for (int shift = 0; shift < problem.demands().size(); shift++) {
      Demand demand = problem.demands().get(shift);
      Solution planned = solved.get(0).get(shift);
      // A controller drives to the stop, which under the closed form may lie beside the optimum.
      Stop stop = planned.stop();
      Point scheduled = stop == null ? planned.dwell() : stop.at();
      plans.add(
          new ShiftPlan(
              new Place.Known(scheduled),
              new Place.Known(solved.get(1).get(shift).dwell()),
              new Place.Known(aisle.inputs().get(demand.likeliestInput()).at()),
              new Place.Known(aisle.rack().center()),
              Place.oneOf(aisle.inputs(), demand.betas())));
    }
    return plans;
  }

  /** Returns where a policy has the crane wait; {@code standing} itself if it does not move. */
  Place dwell(Policy policy, Place standing, boolean inRack) {
    return switch (policy) {
      case SCHEDULE -> schedule;
      case CLOSED_FORM -> closedForm;
      case INPUT -> input;
      case CENTER -> center;
      case STAY -> standing;
      case INPUT_AFTER_STORAGE -> inRack ? input : standing;
      case FIXED_POINT, RULES -> throw new IllegalArgumentException(policy + " is not replayed");
    };
  }
}
