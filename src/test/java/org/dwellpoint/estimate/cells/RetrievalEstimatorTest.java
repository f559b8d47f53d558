package org.dwellpoint.estimate.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.Zone;
import org.junit.jupiter.api.Test;

class RetrievalEstimatorTest {
  private static final Grid GRID = new Grid(80, 25);
  private final Random random = new Random(7);

  @Test
  void learnsNothingWithoutAGridOrWithoutLocations() {
    assertThat(estimate(List.of(aisle(GRID), aisle(GRID)), null, new CellCounts(GRID)))
        .containsExactly(null, null);
    List<double[]> shares = estimate(List.of(aisle(null), aisle(GRID)), null, front(0.5, 10, 0));
    assertThat(shares.get(0)).isNull();
    assertThat(shares.get(1)).hasSize(2000);
  }

  @Test
  void uniformRetrievalsStayNearlyUniform() {
    for (int requests : new int[] {100, 2_000, 50_000}) {
      double[] shares = estimate(List.of(aisle(GRID)), front(0.5, requests, 0)).get(0);
      // Plain frequencies would be 0.95, 0.37 and 0.08 away.
      assertThat(Arrays.stream(shares).map(p -> Math.abs(p - 1 / 2000.0)).sum() / 2)
          .isLessThan(1 / Math.sqrt(requests));
    }
  }

  @Test
  void oneRetrievalMovesLittle() {
    double[] shares = estimate(List.of(aisle(GRID)), front(1, 1, 0)).get(0);
    assertThat(frontShare(GRID, shares)).isCloseTo(0.5, within(0.1));
  }

  @Test
  void aNewAisleOfAnotherSizeTakesTheWarehousesPattern() {
    Grid other = new Grid(30, 7);
    List<double[]> shares =
        estimate(List.of(aisle(GRID), aisle(other)), front(0.8, 3_000, 0), null);
    assertThat(frontShare(other, shares.get(1))).isCloseTo(0.8, within(0.03));
  }

  @Test
  void anAisleWithAmpleDataKeepsItsOwnPatternAndAThinOneBorrows() {
    List<double[]> opposed =
        estimate(Collections.nCopies(2, aisle(GRID)), front(0.9, 5_000, 0), front(0.2, 1_000, 0));
    assertThat(frontShare(GRID, opposed.get(0))).isCloseTo(0.9, within(0.03));
    assertThat(frontShare(GRID, opposed.get(1))).isCloseTo(0.2, within(0.04));
    List<double[]> alike =
        estimate(
            Collections.nCopies(3, aisle(GRID)),
            front(0.7, 5_000, 0),
            front(0.7, 5_000, 0),
            front(0, 1, 0));
    assertThat(frontShare(GRID, alike.get(2))).isCloseTo(0.7, within(0.03));
  }

  @Test
  void twoWeeksHalveARetrievalsWeight() {
    CellCounts counts = front(1, 20_000, 0);
    counts.merge(front(0, 20_000, 14));
    assertThat(frontShare(GRID, estimate(List.of(aisle(GRID)), counts).get(0)))
        .isCloseTo(2 / 3.0, within(0.01));
    assertThat(frontShare(GRID, estimate(List.of(aisle(GRID)), front(0.8, 5_000, 3_000)).get(0)))
        .isCloseTo(0.8, within(0.03));
  }

  @Test
  void findsASingleHotCell() {
    CellCounts counts = front(0.5, 9_000, 0);
    IntStream.range(0, 1_000).forEach(i -> counts.add(GRID.cell(33, 7), 0));
    assertThat(estimate(List.of(aisle(GRID)), counts).get(0)[GRID.cell(33, 7)])
        .isCloseTo(0.1, within(0.02));
  }

  @Test
  void zonesHoldUntilTheLogContradictsThem() {
    Aisle zoned = aisle(GRID, new Zone(20, 30, 0, 10, 3), new Zone(30, 40, 0, 10, 1));
    double[] unlogged = estimate(List.of(zoned, aisle(GRID)), null, front(0.9, 5_000, 0)).get(0);
    assertThat(unlogged[GRID.cell(40, 1)]).isZero();
    assertThat(unlogged[GRID.cell(41, 1)]).isCloseTo(0.75 / 500, within(1e-12));
    assertThat(unlogged[GRID.cell(80, 25)]).isCloseTo(0.25 / 500, within(1e-12));
    assertThat(frontShare(GRID, estimate(List.of(zoned), front(0.6, 5_000, 0)).get(0)))
        .isCloseTo(0.6, within(0.03));
  }

  @Property(seed = "3", tries = 200)
  void anyOrderOfCountingGivesTheSameProbabilities(@ForAll long seed) {
    Random dice = new Random(seed);
    Grid grid = new Grid(1 + dice.nextInt(30), 1 + dice.nextInt(9));
    Grid other = new Grid(1 + dice.nextInt(30), 1 + dice.nextInt(9));
    List<int[]> requests = new ArrayList<>();
    for (int i = dice.nextInt(400); i >= 0; i--) {
      requests.add(new int[] {dice.nextInt(1 + dice.nextInt(grid.cells())), dice.nextInt(200)});
    }
    CellCounts whole = new CellCounts(grid);
    requests.forEach(request -> whole.add(request[0], request[1]));
    Collections.shuffle(requests, dice);
    CellCounts[] parts = {new CellCounts(grid), new CellCounts(grid)};
    requests.forEach(request -> parts[dice.nextInt(2)].add(request[0], request[1]));
    parts[1].merge(parts[0]);

    List<Aisle> aisles = List.of(aisle(grid), aisle(other));
    List<double[]> shares = estimate(aisles, whole, null);
    assertThat(estimate(aisles, parts[1], null)).containsExactlyElementsOf(shares);
    for (double[] aisle : shares) {
      assertThat(Arrays.stream(aisle).sum()).isCloseTo(1, within(1e-9));
      assertThat(Arrays.stream(aisle).min().orElseThrow()).isPositive();
    }
  }

  private static List<double[]> estimate(List<Aisle> aisles, CellCounts... counts) {
    return RetrievalEstimator.estimate(aisles, Arrays.asList(counts));
  }

  private static Aisle aisle(Grid grid, Zone... zones) {
    return new Aisle(
        "A", new Rack(40, 10, grid), Crane.of(3, 1), List.of(Port.DEFAULT), List.of(zones));
  }

  /** Returns retrievals of which the given share come from the front half. */
  private CellCounts front(double share, int requests, int ageDays) {
    CellCounts counts = new CellCounts(GRID);
    for (int i = 0; i < requests; i++) {
      int bay = 1 + random.nextInt(40) + (random.nextDouble() < share ? 0 : 40);
      counts.add(GRID.cell(bay, 1 + random.nextInt(25)), ageDays);
    }
    return counts;
  }

  private static double frontShare(Grid grid, double[] shares) {
    return IntStream.range(0, shares.length)
        .filter(cell -> grid.bay(cell) <= grid.bays() / 2)
        .mapToDouble(cell -> shares[cell])
        .sum();
  }
}
