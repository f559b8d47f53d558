package org.dwellpoint.estimate.cells;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.dwellpoint.site.Grid;

/**
 * Where one aisle's retrievals and relocations started, with exponential forgetting: a request d
 * days old weighs 256 · 2^(−d/14), rounded and at least 1. The weights are integers, so any order
 * of adding and merging gives the same state.
 *
 * <p>Weights w are worth (Σ w)² / Σ w² independent requests (Kish, Survey Sampling, 1965), so their
 * squares are summed too.
 */
public final class CellCounts implements Serializable {
  private static final double HALF_LIFE_DAYS = 14;
  private static final int NEWEST = 256;

  /** By age in days, down to the weight of 1 that all older days keep. */
  private static final int[] WEIGHTS =
      IntStream.iterate(0, age -> age <= 8 * HALF_LIFE_DAYS, age -> age + 1)
          .map(age -> (int) Math.round(NEWEST * StrictMath.pow(0.5, age / HALF_LIFE_DAYS)))
          .toArray();

  private final int[] weights;
  private long squares;

  public CellCounts(Grid grid) {
    weights = new int[grid.cells()];
  }

  /** Counts a request at a cell, {@code ageDays} days before the last day of the history. */
  public void add(int cell, int ageDays) {
    int weight = WEIGHTS[Math.min(ageDays, WEIGHTS.length - 1)];
    weights[cell] = saturated(weights[cell], weight);
    squares += (long) weight * weight;
  }

  /** Adds the counts of the same aisle from another part of the log. */
  public void merge(CellCounts other) {
    if (other.weights.length != weights.length) {
      throw new IllegalArgumentException("Counts of different racks cannot be merged.");
    }
    for (int cell = 0; cell < weights.length; cell++) {
      weights[cell] = saturated(weights[cell], other.weights[cell]);
    }
    squares += other.squares;
  }

  public boolean isEmpty() {
    return squares == 0;
  }

  /** Returns the summed weights by cell. */
  double[] weights() {
    double[] copy = new double[weights.length];
    for (int cell = 0; cell < copy.length; cell++) {
      copy[cell] = weights[cell];
    }
    return copy;
  }

  /** Returns the sum of the squared weights of all requests, which measures sampling noise. */
  long squares() {
    return squares;
  }

  /** Stops at the largest int, which takes over eight million requests at one cell. */
  private static int saturated(int a, int b) {
    int sum = a + b;
    return sum < 0 ? Integer.MAX_VALUE : sum;
  }
}
