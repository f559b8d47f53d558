package org.dwellpoint.estimate.shares;

/**
 * The deviance of independent normal observations: minus twice their log-likelihood, up to a
 * constant (McCullagh and Nelder, Generalized Linear Models, 1989). For errors e with variances v
 * it is Σ (e²/v + ln v).
 *
 * <p>The variances are multiplied, and the logarithm is taken only when the product nears overflow
 * or underflow, because a logarithm costs more than the rest of a filter step.
 */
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
