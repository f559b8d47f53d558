package org.dwellpoint.estimate.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dwellpoint.estimate.ArrayMath;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Zones;
import org.jspecify.annotations.Nullable;

/**
 * Learns where in the rack retrievals start, by iterative proportional fitting (Deming and Stephan,
 * 1940) in one pass and with shrunken ratios.
 *
 * <p>From a uniform rack, each step multiplies the probabilities of a block of cells by (O + k) /
 * (E + k), where O and E are its observed and expected counts and {@link Overdispersion} gives k.
 * Coarse blocks come first and single cells last: once with the whole warehouse's counts, then with
 * each aisle's own.
 */
public final class RetrievalEstimator {
  /** What an aisle's zones leave to the other cells, once the log shows retrievals from them. */
  private static final double OUTSIDE_ZONES = 0.02;

  private RetrievalEstimator() {}

  /**
   * Estimates one warehouse.
   *
   * @param counts by aisle; null or empty for an aisle with no logged locations
   * @return by aisle, probabilities by cell; null for an aisle without a grid, and for all when
   *     none has logged locations
   */
  public static List<double @Nullable []> estimate(
      List<Aisle> aisles, List<@Nullable CellCounts> counts) {
    List<double @Nullable []> shares = new ArrayList<>(Collections.nCopies(aisles.size(), null));
    if (counts.stream().allMatch(cells -> cells == null || cells.isEmpty())) {
      return shares;
    }
    List<Face> faces = new ArrayList<>();
    for (int a = 0; a < aisles.size(); a++) {
      Grid grid = aisles.get(a).rack().grid();
      if (grid != null) {
        Face face = new Face(aisles.get(a), grid, counts.get(a));
        faces.add(face);
        shares.set(a, face.shares);
      }
    }
    List<Face> logged = faces.stream().filter(face -> face.weight > 0).toList();
    // No finer than the smallest logged rack, or some blocks would have no cell that was seen.
    int bays = logged.stream().mapToInt(face -> face.grid.bays()).min().orElse(1);
    int levels = logged.stream().mapToInt(face -> face.grid.levels()).min().orElse(1);
    for (RackBlocks blocks : scales(bays, levels)) {
      correctTogether(blocks, logged, faces);
    }
    faces.forEach(Face::preferZones);
    for (RackBlocks blocks : scales(bays, levels)) {
      correctEach(blocks, logged);
    }
    correctCells(logged);
    return shares;
  }

  private static List<RackBlocks> scales(int bays, int levels) {
    return List.of(
        new RackBlocks(Math.min(2, bays), 1),
        new RackBlocks(Math.min(4, bays), Math.min(2, levels)),
        new RackBlocks(1, levels),
        new RackBlocks(Math.min(12, bays), Math.min(6, levels)),
        new RackBlocks(bays, 1));
  }

  private static void correctTogether(RackBlocks blocks, List<Face> logged, List<Face> faces) {
    double[] observed = new double[blocks.count()];
    double[] expected = new double[blocks.count()];
    double squares = 0;
    for (Face face : logged) {
      face.sum(blocks, observed, expected);
      squares += face.weightPerRequest * face.weight;
    }
    double weightPerRequest = squares / ArrayMath.sum(observed);
    Overdispersion dispersion = new Overdispersion();
    dispersion.add(observed, expected, weightPerRequest);
    if (dispersion.isClear()) {
      double[] ratios = dispersion.ratios(observed, expected, weightPerRequest);
      for (Face face : faces) {
        blocks.scale(face.grid, face.shares, ratios);
        ArrayMath.normalize(face.shares);
      }
    }
  }

  private static void correctEach(RackBlocks blocks, List<Face> logged) {
    double[][] observed = new double[logged.size()][blocks.count()];
    double[][] expected = new double[logged.size()][blocks.count()];
    Overdispersion dispersion = new Overdispersion();
    for (int a = 0; a < logged.size(); a++) {
      logged.get(a).sum(blocks, observed[a], expected[a]);
      dispersion.add(observed[a], expected[a], logged.get(a).weightPerRequest);
    }
    for (int a = 0; dispersion.isClear() && a < logged.size(); a++) {
      Face face = logged.get(a);
      blocks.scale(
          face.grid,
          face.shares,
          dispersion.ratios(observed[a], expected[a], face.weightPerRequest));
    }
  }

  private static void correctCells(List<Face> logged) {
    Overdispersion dispersion = new Overdispersion();
    logged.forEach(face -> dispersion.add(face.observed, face.expected(), face.weightPerRequest));
    if (dispersion.isClear()) {
      for (Face face : logged) {
        double[] ratios = dispersion.ratios(face.observed, face.expected(), face.weightPerRequest);
        for (int cell = 0; cell < ratios.length; cell++) {
          face.shares[cell] *= ratios[cell];
        }
      }
    }
  }

  /** One rack face: its weighted counts, and the probabilities so far. */
  private static final class Face {
    final Aisle aisle;
    final Grid grid;
    final double[] shares;
    final double[] observed;
    final double weight;

    /** The weight that counts as one independent request: Σ w² / Σ w, as in {@link CellCounts}. */
    final double weightPerRequest;

    Face(Aisle aisle, Grid grid, @Nullable CellCounts counts) {
      this.aisle = aisle;
      this.grid = grid;
      shares = new double[grid.cells()];
      Arrays.fill(shares, 1.0 / shares.length);
      observed = counts == null ? new double[0] : counts.weights();
      weight = ArrayMath.sum(observed);
      weightPerRequest = counts == null || weight == 0 ? 1 : (double) counts.squares() / weight;
    }

    void sum(RackBlocks blocks, double[] observedSums, double[] expectedSums) {
      blocks.sum(grid, observed, 1, observedSums);
      blocks.sum(grid, shares, weight, expectedSums);
    }

    double[] expected() {
      double[] expected = shares.clone();
      ArrayMath.scale(expected, weight);
      return expected;
    }

    /** The user's zones say more about this aisle than the other aisles do. */
    void preferZones() {
      if (aisle.zones().isEmpty()) {
        return;
      }
      System.arraycopy(Zones.onCells(aisle, grid), 0, shares, 0, shares.length);
      if (IntStream.range(0, observed.length).anyMatch(c -> observed[c] > 0 && shares[c] == 0)) {
        Arrays.setAll(shares, c -> (1 - OUTSIDE_ZONES) * shares[c] + OUTSIDE_ZONES / shares.length);
      }
    }
  }
}
