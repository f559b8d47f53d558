package org.dwellpoint.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dwellpoint.Limits;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Zone;
import org.dwellpoint.site.Zones;

class DiscreteTest {
  @Property(seed = "5", tries = 500)
  void matchesBruteForce(@ForAll long seed, @ForAll Objective objective) {
    Random random = new Random(seed);
    int inputs = 1 + random.nextInt(5);
    Aisle aisle =
        Layouts.withGrid(
            Layouts.aisle(random, inputs, false), 1 + random.nextInt(18), 1 + random.nextInt(9));
    double[] weights = weights(random, aisle.rack().grid().cells());
    List<Demand> demands = Stream.generate(() -> Layouts.demand(random, inputs)).limit(3).toList();
    Problem problem = new Problem(aisle, Model.DISCRETE, objective, weights, demands);

    List<Solution> solutions = Solver.solveOne(problem);

    for (int i = 0; i < demands.size(); i++) {
      Oracle oracle = new Oracle(aisle, demands.get(i), weights);
      Solution s = solutions.get(i);
      assertBestStop(oracle, objective, s.stop());
      assertThat(s.dwell()).isEqualTo(s.stop().at());
      assertThat(s.expectedResponse()).isCloseTo(oracle.expected(s.dwell()), within(1e-9));
      assertThat(s.worstResponse()).isCloseTo(oracle.worst(s.dwell()), within(1e-9));
      assertThat(s.centerResponse())
          .isCloseTo(oracle.expected(aisle.rack().center()), within(1e-9));
      Point anywhere = new Point(-1, 3);
      assertThat(Solver.expectedResponses(problem, anywhere)[i])
          .isCloseTo(oracle.expected(anywhere), within(1e-9));
      Problem alone =
          new Problem(aisle, Model.DISCRETE, objective, weights, demands.subList(i, i + 1));
      assertThat(Layouts.solve(alone)).isEqualTo(s);
    }
  }

  @Example
  void largestRackWithTheMostPortsHasNoBetterStopNearOrFar() {
    Random random = new Random(6);
    Aisle aisle =
        Layouts.withGrid(Layouts.aisle(random, Limits.PORTS_PER_AISLE - 1, false), 1000, 250);
    double[] weights = random.doubles(Limits.CELLS_PER_RACK).toArray();
    Demand demand = new Demand(0.3, Layouts.demand(random, aisle.inputs().size()).betas());
    Solution s =
        Layouts.solve(
            new Problem(aisle, Model.DISCRETE, Objective.EXPECTED, weights, List.of(demand)));

    Oracle oracle = new Oracle(aisle, demand, weights);
    assertThat(s.expectedResponse()).isCloseTo(oracle.expected(s.dwell()), within(1e-8));
    for (int cell : new int[] {0, 124_499, 125_500, 125_501, 249_999}) {
      assertThat(oracle.expected(aisle.rack().centerOf(cell)))
          .isGreaterThan(s.expectedResponse() - 1e-8);
    }
  }

  @Example
  void zonesSpreadOverCellsByArea() {
    Aisle aisle =
        Layouts.withZones(
            Layouts.unitSpeeds(4, 2, 0, 0), new Zone(0.5, 2.5, 0, 1, 3), new Zone(2, 4, 0.5, 2, 1));
    assertThat(Zones.onCells(aisle, new Grid(4, 2)))
        .containsExactly(
            new double[] {
              3 / 16.0, 6 / 16.0, 3 / 16.0 + 1 / 24.0, 1 / 24.0, 0, 0, 1 / 12.0, 1 / 12.0
            },
            within(1e-15));
  }

  @Example
  void zoneThatEndsAtACellsEdgeGivesTheNextCellNothing() {
    Aisle aisle = Layouts.withZones(Layouts.unitSpeeds(0.7, 1, 0, 0), new Zone(0.3, 0.4, 0, 1, 1));
    assertThat(Zones.onCells(aisle, new Grid(7, 1))).containsExactly(0, 0, 0, 1, 0, 0, 0);
  }

  @Example
  void accelerationMakesThePortWinBelowOneHalf() {
    Aisle plain = Layouts.withGrid(Layouts.unitSpeeds(40, 10, 0, 0), 40, 10);
    Crane crane = new Crane(new Drive(4, 0.5), new Drive(1, 0.5));
    Aisle aisle = new Aisle("A", plain.rack(), crane, plain.ports(), List.of());
    List<Demand> demand = List.of(new Demand(0.4, new double[] {1}));

    assertThat(Layouts.solve(aisle, 0.4, 1).stop().port()).isNull();
    assertThat(Layouts.solve(new Problem(aisle, Model.DISCRETE, Objective.EXPECTED, null, demand)))
        .satisfies(s -> assertThat(s.stop().port()).isEqualTo("P0"));
    assertThat(ModelChoice.AUTO.resolve(aisle, false)).isEqualTo(Model.DISCRETE);
    assertThat(ModelChoice.CLOSED_FORM.resolve(aisle, true)).isEqualTo(Model.CLOSED_FORM);
  }

  @Example
  void autoNeedsCellsAndAReason() {
    Aisle bare = Layouts.unitSpeeds(40, 10, 0, 0);
    Aisle cells = Layouts.withGrid(bare, 4, 2);
    assertThat(ModelChoice.AUTO.resolve(bare, true)).isEqualTo(Model.CLOSED_FORM);
    assertThat(ModelChoice.AUTO.resolve(cells, false)).isEqualTo(Model.CLOSED_FORM);
    assertThat(ModelChoice.AUTO.resolve(cells, true)).isEqualTo(Model.DISCRETE);
    assertThat(ModelChoice.DISCRETE.resolve(cells, false)).isEqualTo(Model.DISCRETE);
    assertThatThrownBy(() -> ModelChoice.DISCRETE.resolve(bare, true))
        .hasMessageContaining("Aisle A has no bays and levels");
  }

  /** Tries every stop: by worst case if that is asked, then by expected response, ports first. */
  static void assertBestStop(Oracle oracle, Objective objective, Stop stop) {
    List<Point> stops = oracle.stops();
    if (objective == Objective.WORST_CASE) {
      double least = stops.stream().mapToDouble(oracle::worst).min().orElseThrow();
      stops = stops.stream().filter(p -> oracle.worst(p) < least + 1e-11).toList();
    }
    double least = stops.stream().mapToDouble(oracle::expected).min().orElseThrow();
    List<Point> best = stops.stream().filter(p -> oracle.expected(p) < least + 1e-11).toList();
    assertThat(best).contains(stop.at());
    if (oracle.aisle().ports().stream().anyMatch(port -> best.contains(port.at()))) {
      assertThat(oracle.aisle().ports())
          .anyMatch(port -> port.name().equals(stop.port()) && port.at().equals(stop.at()));
    } else {
      assertThat(stop.port()).isNull();
      assertThat(oracle.aisle().rack().centerOf(stop.cell())).isEqualTo(stop.at());
    }
  }

  /** Returns uniform, skewed or sparse weights. */
  private static double[] weights(Random random, int cells) {
    int kind = random.nextInt(3);
    double[] weights = new double[cells];
    Arrays.setAll(weights, i -> kind == 0 ? 1 : kind == 1 ? Math.pow(random.nextDouble(), 6) : 0);
    for (int i = random.nextInt(4); i >= 0; i--) {
      weights[random.nextInt(cells)] = 1;
    }
    return weights;
  }
}
