package org.dwellpoint.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dwellpoint.solve.Layouts.solve;
import static org.dwellpoint.solve.Layouts.unitSpeeds;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Point;
import org.dwellpoint.solve.travel.CycleTimes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The formulas and statements of Peters, Smith and Hale (1996), and of those they build on. */
class PaperTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.8, 0.5, 0.2, 0.01})
  void cornerPortFollowsTheSlopeThenTheFlat(double b) {
    for (int percent = 0; percent <= 100; percent++) {
      double alpha = percent / 100.0;
      double r = alpha == 1 ? 0 : Math.max(0, (1 - 2 * alpha) / (1 - alpha));
      double d = r < b ? Math.sqrt(b * r) / 2 : r / 2;
      double travel =
          r < b ? 4 * d * d * d / (3 * b) - d + 0.5 + b * b / 6 : d * d - d + 0.5 + b * b / 12;
      double response = alpha * d + (1 - alpha) * travel;
      double y = Math.min(d, b / 2);

      assertSolution(solve(unitSpeeds(1, b, 0, 0), alpha, 1), d, y, response);
      assertSolution(solve(unitSpeeds(b, 1, 0, 0), alpha, 1), y, d, response);
      assertSolution(solve(unitSpeeds(1, b, 1, b), alpha, 1), 1 - d, b - y, response);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.5, 1})
  void portAtTheCentreIsAlwaysTheDwellPoint(double alpha) {
    Solution solution = solve(unitSpeeds(1, 0.6, 0.5, 0.3), alpha, 1);
    assertSolution(solution, 0.5, 0.3, (1 - alpha) * (1 + 0.36 / 3) / 4);
    assertThat(solution.stop().port()).isEqualTo("P0");
  }

  @Test
  void inputPortIsNearlyOptimalDownToAlphaOfFourTenths() {
    Solution near = solve(unitSpeeds(1, 1, 0, 0), 0.4, 1);
    Solution far = solve(unitSpeeds(1, 1, 0, 0), 0, 1);
    assertThat(near.inputResponse() / near.expectedResponse()).isBetween(1.0, 1.11);
    assertThat(far.inputResponse() / far.expectedResponse()).isCloseTo(2, within(1e-12));
  }

  @Test
  void twoPortsFollowThePaperWhileTheLeftIsLikelierAndItsMirrorImageOtherwise() {
    Aisle aisle = unitSpeeds(1, 1, 0, 0, 1, 0);
    for (double alpha : new double[] {0, 0.1, 0.3, 0.5, 0.7, 0.95}) {
      for (double beta : new double[] {0.5, 0.6, 0.8, 1}) {
        double d = Math.sqrt(Math.max(0, 1 - 2 * alpha * beta) / (4 * (1 - alpha)));
        double response =
            alpha * (beta * d + (1 - beta) * (1 - d))
                + (1 - alpha) * (4 * d * d * d / 3 - d + 2.0 / 3);
        assertSolution(solve(aisle, alpha, beta, 1 - beta), d, d, response);
        assertSolution(solve(aisle, alpha, 1 - beta, beta), 1 - d, d, response);
      }
    }
  }

  @Test
  void papersTwoPortPointIsWrongWhenTheRightPortIsLikelier() {
    Aisle aisle = unitSpeeds(1, 1, 0, 0, 1, 0);
    Demand demand = new Demand(0.5, new double[] {0, 1});
    Problem problem =
        new Problem(aisle, Model.CLOSED_FORM, Objective.EXPECTED, null, List.of(demand));
    double d = Math.sqrt(0.5);

    assertThat(Solver.expectedResponses(problem, new Point(d, d))[0])
        .isCloseTo(0.557, within(5e-4));
    assertSolution(solve(problem), 1, 0, 1.0 / 3);
  }

  @Test
  void cycleTimesMatchSimulatedTrips() {
    Random random = new Random(1984);
    double single = 0;
    double between = 0;
    int trips = 400_000;
    for (int i = 0; i < trips; i++) {
      double x = random.nextDouble(14);
      double y = random.nextDouble(20);
      single += 2 * Math.max(x, y) / trips;
      between +=
          Math.max(Math.abs(x - random.nextDouble(14)), Math.abs(y - random.nextDouble(20)))
              / trips;
    }
    CycleTimes times = CycleTimes.of(unitSpeeds(14, 20, 0, 0));
    assertThat(times.singleCommand()).isCloseTo(single, within(0.05));
    assertThat(times.travelBetween()).isCloseTo(between, within(0.03));
    assertThat(CycleTimes.of(unitSpeeds(1, 1, 0, 0)).dualCommand()).isCloseTo(1.8, within(1e-12));
  }

  /** Egbelu (1991): minimise Σ pᵢ tᵢ subject to tᵢ ≥ |x − xᵢ| and tᵢ ≥ |y − yᵢ|. */
  @ParameterizedTest
  @CsvSource({"0.1, 1", "0.35, 0.7", "0.6, 0.4", "0.8, 1"})
  void egbelusLinearProgrammeAgreesOnAFineGrid(double alpha, double beta) {
    int bays = 16;
    int levels = 8;
    Aisle aisle = Layouts.withGrid(unitSpeeds(1, 0.5, 0, 0, 1, 0.2), bays, levels);
    List<Point> starts = Oracle.closedForm(aisle, null).stops();
    double[] costs = new double[2 + starts.size()];
    List<LinearConstraint> constraints = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      costs[2 + i] = i < 2 ? alpha * (i == 0 ? beta : 1 - beta) : (1 - alpha) / (bays * levels);
      for (int axis = 0; axis < 2; axis++) {
        for (int sign = -1; sign <= 1; sign += 2) {
          double[] row = new double[costs.length];
          row[2 + i] = 1;
          row[axis] = sign;
          double at = axis == 0 ? starts.get(i).x() : starts.get(i).y();
          constraints.add(new LinearConstraint(row, Relationship.GEQ, sign * at));
        }
      }
    }
    PointValuePair programme =
        new SimplexSolver()
            .optimize(
                new LinearObjectiveFunction(costs, 0),
                new LinearConstraintSet(constraints),
                new NonNegativeConstraint(true));

    Solution solution = solve(aisle, alpha, beta, 1 - beta);
    assertThat(solution.expectedResponse()).isCloseTo(programme.getValue(), within(1.5e-3));
    assertThat(solution.dwell().x()).isCloseTo(programme.getPoint()[0], within(1.0 / bays));
    assertThat(solution.dwell().y()).isCloseTo(programme.getPoint()[1], within(1.0 / bays));
  }

  private static void assertSolution(Solution solution, double x, double y, double response) {
    assertThat(solution.dwell().x()).isCloseTo(x, within(1e-9));
    assertThat(solution.dwell().y()).isCloseTo(y, within(1e-9));
    assertThat(solution.expectedResponse()).isCloseTo(response, within(1e-12));
  }
}
