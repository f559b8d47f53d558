package org.dwellpoint.estimate.cells;

import org.dwellpoint.estimate.ArrayMath;

/**
 * How far observed counts O stray from expected ones E beyond chance, and so how far to move toward
 * them, in the Poisson-gamma model of empirical Bayes (Clayton and Kaldor, 1987).
 *
 * <p>Each true ratio of O to E is gamma with mean 1 and variance 1/k, so its posterior mean is (O +
 * k) / (E + k). By the method of moments, k is the number of requests over the excess of Pearson's
 * χ² above its degrees of freedom. One standard error is taken off that excess first.
 */
final class Overdispersion {
  private double excess;
  private double degrees;
  private double requests;

  /**
   * Adds one table. Both arrays sum to the same weight.
   *
   * @param weightPerRequest the weight that counts as one independent request
   */
  void add(double[] observed, double[] expected, double weightPerRequest) {
    double chiSquared = 0;
    double total = 0;
    int parts = 0;
    for (int i = 0; i < observed.length; i++) {
      if (expected[i] > 0) {
        double gap = observed[i] - expected[i];
        chiSquared += gap * gap / expected[i];
        total += observed[i];
        parts++;
      }
    }
    excess += chiSquared / weightPerRequest - (parts - 1);
    degrees += parts - 1;
    requests += total / weightPerRequest;
  }

  /** Returns whether χ² exceeds its degrees of freedom by more than one standard error. */
  boolean isClear() {
    return degrees > 0 && excess > Math.sqrt(2 * degrees);
  }

  /** Returns the posterior mean ratios, scaled so that the expected total stays as it is. */
  double[] ratios(double[] observed, double[] expected, double weightPerRequest) {
    // Half a request at least, so that an empty block keeps some probability.
    double prior = weightPerRequest * Math.max(0.5, requests / (excess - Math.sqrt(2 * degrees)));
    double[] ratios = new double[observed.length];
    double before = 0;
    double after = 0;
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] = (observed[i] + prior) / (expected[i] + prior);
      before += expected[i];
      after += expected[i] * ratios[i];
    }
    ArrayMath.scale(ratios, before / after);
    return ratios;
  }
}
