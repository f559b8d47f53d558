package org.dwellpoint.solve;

import java.io.Serializable;
import org.dwellpoint.DwellException;
import org.dwellpoint.site.Require;

/**
 * What the next request will be.
 *
 * @param alpha the probability that it is a storage
 * @param betas the probability that a storage starts at each port of {@code Aisle.inputs()}
 */
public record Demand(double alpha, double[] betas) implements Serializable {
  /** Lets thirds be written as 0.333333, and still catches a forgotten port. */
  private static final double SUM_TOLERANCE = 1e-5;

  public Demand {
    Require.probability("alpha", alpha);
    betas =
        normalized(
            "beta",
            betas,
            "Give each input port its share of storages, so that the shares sum to 1.");
  }

  /** Returns whether shares that a user wrote, such as the betas, sum closely enough to 1. */
  public static boolean isWhole(double sum) {
    return Math.abs(sum - 1) <= SUM_TOLERANCE;
  }

  /** Returns the index of the input port with the largest β, the first on ties. */
  public int likeliestInput() {
    return largest(betas);
  }

  /** Checks the aisles' shares of a crane's requests, and returns them scaled to sum to 1. */
  static double[] aisleShares(double[] shares) {
    return normalized(
        "share",
        shares,
        "Give each aisle its share of the crane's requests, so that the shares sum to 1.");
  }

  static int largest(double[] values) {
    int largest = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] > values[largest]) {
        largest = i;
      }
    }
    return largest;
  }

  private static double[] normalized(String name, double[] shares, String fix) {
    double sum = 0;
    for (double share : shares) {
      Require.probability(name, share);
      sum += share;
    }
    if (!isWhole(sum)) {
      throw DwellException.configuration("The " + name + "s sum to " + (float) sum + ".", fix);
    }
    double[] scaled = shares.clone();
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] /= sum;
    }
    return scaled;
  }
}
