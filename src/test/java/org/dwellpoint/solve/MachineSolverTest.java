package org.dwellpoint.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.SharedCrane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MachineSolverTest {
  private static final int DEMANDS = 2;

  /** Multiplies the number of random machines, for a longer search by hand. */
  private static final int EFFORT = Integer.getInteger("dwell.test.effort", 1);

  @ParameterizedTest
  @EnumSource(Objective.class)
  void theDiscreteStopIsTheBestOfEveryAisle(Objective objective) {
    Random random = new Random(1);
    for (int trial = 0; trial < 150 * EFFORT; trial++) {
      MachineProblem problem = problem(random, 2 + random.nextInt(3), Model.DISCRETE, objective);
      List<MachineSolution> solutions = MachineSolver.solveOne(problem);
      for (int demand = 0; demand < DEMANDS; demand++) {
        MachineOracle oracle = new MachineOracle(problem, demand);
        MachineSolution found = solutions.get(demand);
        assertReportsItsOwnResponses(oracle, found);
        assertBestStop(oracle, found, IntStream.range(0, problem.aisles().size()).toArray());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Objective.class)
  void theConstantSpeedPointIsTheBestOfEveryAisle(Objective objective) {
    Random random = new Random(2);
    for (int trial = 0; trial < 50 * EFFORT; trial++) {
      MachineProblem problem = problem(random, 2 + random.nextInt(3), Model.CLOSED_FORM, objective);
      List<MachineSolution> solutions = MachineSolver.solveOne(problem);
      for (int demand = 0; demand < DEMANDS; demand++) {
        MachineOracle oracle = new MachineOracle(problem, demand);
        MachineSolution found = solutions.get(demand);
        assertReportsItsOwnResponses(oracle, found);
        assertBestStop(oracle, found, found.aisle());
        // The worst case comes first: a second more of it outweighs any gain in the mean.
        double price = objective == Objective.WORST_CASE ? 100 : 0;
        double least = Double.POSITIVE_INFINITY;
        for (int aisle = 0; aisle < problem.aisles().size(); aisle++) {
          int home = aisle;
          double worst = price == 0 ? 0 : oracle.least(home, at -> oracle.worst(home, at));
          assertThat(price * found.solution().worstResponse())
              .isLessThanOrEqualTo(price * worst + 1e-7);
          if (price == 0 || worst < found.solution().worstResponse() + 1e-6) {
            least =
                Math.min(
                    least,
                    oracle.least(
                        home,
                        at ->
                            oracle.expected(home, at)
                                + (price == 0
                                    ? 0
                                    : price * Math.max(0, oracle.worst(home, at) - worst))));
          }
        }
        assertThat(found.solution().expectedResponse())
            .as("trial %d", trial)
            .isCloseTo(least, within(price == 0 ? 1e-6 : 1e-4));
      }
    }
  }

  @Test
  void aGroupOfOneAisleGetsTheAnswerOfAnAisleWithItsOwnCrane() {
    Random random = new Random(3);
    for (Model model : Model.values()) {
      for (Objective objective : Objective.values()) {
        MachineProblem group = problem(random, 1, model, objective);
        Problem own = group.aisles().get(0);
        Problem alone =
            new Problem(
                own.aisle().withSharedCrane(null),
                model,
                objective,
                own.cellWeights(),
                own.demands());
        MachineProblem other = problem(random, 3, model, objective);
        assertThat(MachineSolver.solve(List.of(other, group)).get(1))
            .map(MachineSolution::solution)
            .isEqualTo(Solver.solveOne(alone));
      }
    }
  }

  @Test
  void equalTrafficInThreeAislesWaitsAtTheFrontOfTheMiddleOne() {
    List<Aisle> aisles =
        Stream.of(0, 10, 20)
            .map(
                z ->
                    Layouts.unitSpeeds(40, 10, 0, 0).withSharedCrane(new SharedCrane("C", z, 5, 1)))
            .toList();
    List<Demand> retrievals = List.of(new Demand(0, new double[] {1}));
    List<Problem> problems =
        aisles.stream()
            .map(
                aisle ->
                    new Problem(aisle, Model.CLOSED_FORM, Objective.EXPECTED, null, retrievals))
            .toList();
    List<double[]> thirds = List.of(new double[] {0.333333, 0.333333, 0.333333});
    MachineSolution found =
        MachineSolver.solveOne(new MachineProblem(new Machine(aisles), problems, thirds)).get(0);
    assertThat(found.aisle()).isEqualTo(1);
    assertThat(found.solution().dwell().x()).isZero();
    assertThat(found.solution().dwell().y()).isCloseTo(5, within(1e-5));
    // 20 s along any aisle, a change of 15 s for two in three, and the lift in the first 5 m.
    assertThat(found.solution().expectedResponse())
        .isCloseTo(20 + 10 + 125.0 / 3 / 400 / 3, within(1e-12));
  }

  private static void assertReportsItsOwnResponses(MachineOracle oracle, MachineSolution found) {
    MachineProblem problem = oracle.problem();
    Solution solution = found.solution();
    double expected = oracle.expected(found.aisle(), solution.dwell());
    assertThat(solution.expectedResponse()).isCloseTo(expected, within(1e-8));
    assertThat(solution.worstResponse())
        .isCloseTo(oracle.worst(found.aisle(), solution.dwell()), within(1e-9));
    int busiest = problem.busiestAisle(oracle.demand());
    Point center = problem.machine().aisles().get(busiest).rack().center();
    assertThat(solution.centerResponse())
        .isCloseTo(oracle.expected(busiest, center), within(1e-8))
        .isEqualTo(MachineSolver.expectedResponses(problem, busiest, center)[oracle.demand()]);
  }

  /** Tries every port and cell of the given aisles. */
  private static void assertBestStop(MachineOracle oracle, MachineSolution found, int... aisles) {
    Solution solution = found.solution();
    boolean worstCase = oracle.problem().objective() == Objective.WORST_CASE;
    double expected = oracle.expected(found.aisle(), solution.stop().at());
    double worst = worstCase ? oracle.worst(found.aisle(), solution.stop().at()) : 0;
    assertThat(oracle.stops(found.aisle())).contains(solution.stop().at());
    for (int aisle : aisles) {
      for (Point stop : oracle.stops(aisle)) {
        double otherWorst = worstCase ? oracle.worst(aisle, stop) : 0;
        boolean better =
            otherWorst < worst - 1e-9
                || (otherWorst < worst + 1e-12 && oracle.expected(aisle, stop) < expected - 1e-8);
        assertThat(better).as("aisle %d at %s beats %s", aisle, stop, found).isFalse();
      }
    }
  }

  /** Aisles of all sizes. Changes are often quick, so that the lift decides many moves. */
  private static MachineProblem problem(
      Random random, int count, Model model, Objective objective) {
    Crane crane = Layouts.aisle(random, 1, false).crane();
    double transfer = random.nextInt(3) * random.nextInt(6);
    double speed = random.nextBoolean() ? 1 : random.nextDouble(0.3, 10);
    List<Problem> problems = new ArrayList<>();
    for (int a = 0; a < count; a++) {
      int inputs = 1 + random.nextInt(3);
      Aisle drawn =
          Layouts.withGrid(
              Layouts.aisle(random, inputs, random.nextInt(3) == 0),
              1 + random.nextInt(12),
              1 + random.nextInt(7));
      SharedCrane shared = new SharedCrane("C", 3 * random.nextInt(-2, 3), transfer, speed);
      Aisle aisle = new Aisle("A" + a, drawn.rack(), crane, drawn.ports(), drawn.zones(), shared);
      double[] cells = model == Model.DISCRETE ? shares(random, aisle.rack().grid().cells()) : null;
      List<Demand> demands =
          Stream.generate(() -> Layouts.demand(random, inputs)).limit(DEMANDS).toList();
      problems.add(new Problem(aisle, model, objective, cells, demands));
    }
    return new MachineProblem(
        new Machine(problems.stream().map(Problem::aisle).toList()),
        problems,
        Stream.generate(() -> shares(random, count)).limit(DEMANDS).toList());
  }

  /** Returns probabilities that are often equal, 0 or lopsided. */
  private static double[] shares(Random random, int count) {
    boolean round = random.nextInt(3) == 0;
    double[] shares = new double[count];
    Arrays.setAll(shares, i -> round ? random.nextInt(2) : Math.pow(random.nextDouble(), 4));
    shares[random.nextInt(count)] = 1;
    double sum = Arrays.stream(shares).sum();
    return Arrays.stream(shares).map(share -> share / sum).toArray();
  }
}
