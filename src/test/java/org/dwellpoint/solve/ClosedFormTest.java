package org.dwellpoint.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dwellpoint.solve.Layouts.solve;
import static org.dwellpoint.solve.Layouts.unitSpeeds;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.Zone;

class ClosedFormTest {
  @Property(seed = "1", tries = 600)
  void matchesANumericalSearchUnderBothObjectives(@ForAll long seed) {
    Random random = new Random(seed);
    int inputs = 1 + random.nextInt(6);
    Aisle aisle = Layouts.aisle(random, inputs, random.nextBoolean());
    Demand demand = Layouts.demand(random, inputs);
    Oracle oracle = Oracle.closedForm(aisle, demand);

    Solution mean = solve(aisle, Objective.EXPECTED, demand);
    Solution safe = solve(aisle, Objective.WORST_CASE, demand);

    assertThat(mean.expectedResponse()).isCloseTo(oracle.least(oracle::expected), within(1e-7));
    assertThat(safe.worstResponse()).isCloseTo(oracle.least(oracle::worst), within(1e-7));
    for (Solution s : List.of(mean, safe)) {
      assertThat(s.expectedResponse()).isCloseTo(oracle.expected(s.dwell()), within(1e-9));
      assertThat(s.worstResponse()).isCloseTo(oracle.worst(s.dwell()), within(1e-9));
      assertThat(s.centerResponse())
          .isCloseTo(oracle.expected(aisle.rack().center()), within(1e-9));
      Point input = aisle.inputs().get(demand.likeliestInput()).at();
      assertThat(s.inputResponse()).isCloseTo(oracle.expected(input), within(1e-9));
    }
  }

  @Property(seed = "2", tries = 1500)
  void noNeighbourIsBetterAndATyingPortIsChosen(@ForAll long seed, @ForAll Objective objective) {
    Random random = new Random(seed);
    int inputs = 1 + random.nextInt(5);
    Aisle aisle = Layouts.aisle(random, inputs, random.nextBoolean());
    Demand demand = Layouts.demand(random, inputs);
    Oracle oracle = Oracle.closedForm(aisle, demand);
    Solution s = solve(aisle, objective, demand);
    double allowed = objective == Objective.EXPECTED ? Double.MAX_VALUE : s.worstResponse() + 1e-12;

    for (double step : new double[] {1e-4, 1e-2, 1}) {
      for (int i = 0; i < 9; i++) {
        int right = i % 3 - 1;
        int up = i / 3 - 1;
        Point near =
            new Point(
                s.dwell().x() + right * step * aisle.crane().x().speed(),
                s.dwell().y() + up * step * aisle.crane().y().speed());
        if (oracle.worst(near) <= allowed) {
          assertThat(oracle.expected(near)).isGreaterThan(s.expectedResponse() - 1e-9);
        }
      }
    }
    List<Port> tying =
        aisle.ports().stream()
            .filter(p -> oracle.worst(p.at()) <= allowed)
            .filter(p -> oracle.expected(p.at()) < s.expectedResponse() + 1e-10)
            .toList();
    if (tying.isEmpty()) {
      assertThat(s.stop()).isNull();
    } else {
      assertThat(tying).anyMatch(p -> p.name().equals(s.stop().port()) && p.at().equals(s.dwell()));
    }
  }

  @Property(seed = "3", tries = 400)
  void mirroringAndScalingCarryTheAnswerAlong(@ForAll long seed, @ForAll Objective objective) {
    Random random = new Random(seed);
    int inputs = 1 + random.nextInt(5);
    Aisle aisle = Layouts.aisle(random, inputs, false);
    Demand demand = Layouts.demand(random, inputs);
    double scale = Math.pow(10, random.nextDouble(-4, 4));
    double length = aisle.rack().length();
    List<Port> ports = new ArrayList<>();
    for (Port p : aisle.ports()) {
      Point at = new Point((length - p.at().x()) * scale, p.at().y() * scale);
      ports.add(new Port(p.name(), p.role(), at));
    }
    Rack rack = new Rack(length * scale, aisle.rack().height() * scale, null);

    Solution plain = solve(aisle, objective, demand);
    Solution image =
        solve(new Aisle("A", rack, aisle.crane(), ports, List.of()), objective, demand);

    Point back = new Point(length - image.dwell().x() / scale, image.dwell().y() / scale);
    assertThat(image.expectedResponse() / scale).isCloseTo(plain.expectedResponse(), within(1e-9));
    assertThat(Oracle.closedForm(aisle, demand).expected(back))
        .isCloseTo(plain.expectedResponse(), within(1e-9));
  }

  @Property(seed = "4", tries = 600)
  void stopIsTheBestOfAllCellsAndPorts(@ForAll long seed, @ForAll Objective objective) {
    Random random = new Random(seed);
    int inputs = 1 + random.nextInt(4);
    Aisle aisle =
        Layouts.withGrid(
            Layouts.aisle(random, inputs, random.nextBoolean()),
            1 + random.nextInt(30),
            1 + random.nextInt(20));
    Demand demand = Layouts.demand(random, inputs);
    DiscreteTest.assertBestStop(
        Oracle.closedForm(aisle, demand), objective, solve(aisle, objective, demand).stop());
  }

  @Example
  void bestStopNeedNotBeTheNearest() {
    Aisle aisle = Layouts.withGrid(unitSpeeds(10, 10, 0, 0), 10, 2);
    // The optimum, (1.39, 1.39), is nearest to (1.5, 2.5), which is off the cheap diagonal.
    assertThat(solve(aisle, 0.48, 1).stop().port()).isEqualTo("P0");
  }

  @Example
  void unusedAndCoincidingPortsChangeNothing() {
    for (double alpha : new double[] {0, 0.2, 0.5, 0.9, 1}) {
      Solution one = solve(unitSpeeds(30, 7, -1.1, 0.3), alpha, 1);
      Solution many =
          solve(unitSpeeds(30, 7, -1.1, 0.3, 1e9, -1e9, -1.1, 0.3), alpha, 0.25, 0, 0.75);
      assertThat(many.dwell().x()).isCloseTo(one.dwell().x(), within(1e-12));
      assertThat(many.dwell().y()).isCloseTo(one.dwell().y(), within(1e-12));
      assertThat(many.worstResponse()).isCloseTo(one.worstResponse(), within(1e-12));
      assertThat(many.stop()).isEqualTo(one.stop());
    }
  }

  @Example
  void onlyStoragesFromTwoEqualPortsWaitAtTheFirst() {
    Solution solution = solve(unitSpeeds(30, 7, 0.1, 6.3, 0.1, 0.7), 1, 0.5, 0.5);
    assertThat(solution.stop()).isEqualTo(new Stop(new Point(0.1, 6.3), "P0", -1));
    assertThat(solution.expectedResponse()).isCloseTo(2.8, within(1e-12));
  }

  @Example
  void outputPortAtTheOptimumIsNamed() {
    List<Port> ports = List.of(new Port("out", Port.Role.OUTPUT, new Point(5, 2)), Port.DEFAULT);
    Aisle aisle = new Aisle("A", new Rack(10, 4, null), Crane.of(3, 0.7), ports, List.of());
    assertThat(solve(aisle, 0, 1).stop().port()).isEqualTo("out");
    assertThat(solve(aisle, 0.5, 1).stop().port()).isEqualTo("IO");
  }

  @Example
  void veryFlatRackIsALine() {
    for (double height : new double[] {1e-3, 1e-6, 1e-9}) {
      Solution solution = solve(unitSpeeds(9e8, height, 0, 0), 0.25, 1);
      // On a line the median is a third of the way along.
      assertThat(solution.dwell().x()).isCloseTo(3e8, withinPercentage(1e-10));
      assertThat(solution.dwell().y()).isBetween(0.0, height);
      assertThat(solution.expectedResponse())
          .isCloseTo(0.25 * 3e8 + 0.75 * 2.5e8, withinPercentage(1e-10));
    }
  }

  @Example
  void distantPortLosesNoDigits() {
    Aisle aisle = unitSpeeds(1, 1, -1e9, 0.5);
    assertThat(solve(aisle, 0.75, 1).expectedResponse()).isCloseTo(0.25e9 + 0.125, within(1e-6));
    assertThat(solve(aisle, 0.25, 1).dwell().x()).isCloseTo(Math.sqrt(2.0 / 3) - 0.5, within(1e-9));
  }

  @Example
  void worstCaseIsAtTheMiddleOfTheBoundingBox() {
    Solution solution =
        solve(unitSpeeds(1, 1, -2, 0), Objective.WORST_CASE, new Demand(0.1, new double[] {1}));
    assertThat(solution.dwell()).isEqualTo(new Point(-0.5, 0.5));
    assertThat(solution.worstResponse()).isEqualTo(1.5);
  }

  @Example
  void extremeZonesStayFinite() {
    Aisle aisle =
        Layouts.withZones(
            unitSpeeds(10, 4, 10, 0),
            new Zone(0, 1e-300, 0, 1e-300, 1.5e308),
            new Zone(8, 8 + 1e-14, 1, 1 + 1e-15, 0.5e308));
    Solution solution = solve(aisle, 0, 1);
    assertThat(solution.expectedResponse()).isCloseTo(2, within(1e-9));
    assertThat(solution.dwell().x()).isCloseTo(0, within(1e-9));
  }
}
