package org.dwellpoint.estimate.shares;

/** Minus twice a Gaussian log-likelihood. It multiplies the variances, as logarithms are dear. */
final class Deviance {
  private double sum;
  private double product = 1;

  /** Adds {@code squaredScore + log(variance)}. */
  void add(double squaredScore, double variance) {
    sum += squaredScore;
    product *= variance;
    if (product < 1e-200 || product > 1e200) {
      sum = value();
      product = 1;
    }
  }

  double value() {
    return sum + StrictMath.log(product);
  }
}
