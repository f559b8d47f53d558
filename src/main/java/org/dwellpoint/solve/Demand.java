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
    double sum = 0;
    for (double beta : betas) {
      Require.probability("beta", beta);
      sum += beta;
    }
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      throw DwellException.configuration(
          "The betas sum to " + (float) sum + ".",
          "Give each input port its share of storages, so that the shares sum to 1.");
    }
    betas = betas.clone();
    for (int i = 0; i < betas.length; i++) {
      betas[i] /= sum;
    }
  }

  /** Returns the index of the input port with the largest β, the first on ties. */
  public int likeliestInput() {
    int likeliest = 0;
    for (int i = 1; i < betas.length; i++) {
      if (betas[i] > betas[likeliest]) {
        likeliest = i;
      }
    }
    return likeliest;
  }
}
