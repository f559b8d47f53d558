package org.dwellpoint.estimate.shares;

import java.util.function.ToDoubleFunction;

/**
 * The rate at which levels wander in a random walk, and so how fast the past is forgotten.
 *
 * <p>It is estimated by Bayesian model averaging (Hoeting, Madigan, Raftery and Volinsky, 1999)
 * over no drift and a geometric ladder of rates q. Each has the weight w = prior · exp(−deviance /
 * 2), and the result is (Σ w √q / Σ w)².
 *
 * @param daily the variance that the levels gain in a day
 * @param deviance that of the best rate tried
 */
record Drift(VarianceComponents daily, double deviance) {
  private static final double STEP = 3;
  private static final double FASTEST = 0.1;

  /** The prior weight of each rate tried, against 1 for no drift. */
  private static final double PRIOR = 0.15;

  /** A rate this much worse than the best has no weight left, nor have faster ones. */
  private static final double HOPELESS = 5;

  /** The part of the drift that moves all shifts together: the usual one, then the others. */
  private static final double[] SHARED = {0.7, 0.97, 0.1};

  /** Returns the drift that the data support, given the deviance of any daily variance. */
  static Drift fit(
      double slowest,
      VarianceComponents previous,
      ToDoubleFunction<VarianceComponents> devianceAt) {
    double still = devianceAt.applyAsDouble(VarianceComponents.NONE);
    double first = Math.max(slowest, previous.total() / STEP);
    Drift best = weigh(first, SHARED[0], still, devianceAt);
    for (int i = 1; i < SHARED.length && best.deviance < still - HOPELESS; i++) {
      first = Math.max(slowest, best.daily.total() / STEP);
      Drift other = weigh(first, SHARED[i], still, devianceAt);
      best = other.deviance < best.deviance - 1 ? other : best;
    }
    return best;
  }

  /**
   * Tries a ladder of rates, and averages them by their posterior weight. Picking the best one
   * would swing between no drift and too much on a short log.
   */
  private static Drift weigh(
      double first, double shared, double still, ToDoubleFunction<VarianceComponents> devianceAt) {
    double least = still;
    double weights = 1;
    double roots = 0;
    for (double rate = first; rate < FASTEST; rate *= STEP) {
      double deviance = devianceAt.applyAsDouble(split(rate, shared));
      double kept = StrictMath.exp(Math.min(0, deviance - least) / 2);
      least = Math.min(least, deviance);
      double weight = PRIOR * StrictMath.exp((least - deviance) / 2);
      weights = kept * weights + weight;
      roots = kept * roots + weight * Math.sqrt(rate);
      if (deviance > least + HOPELESS) {
        break;
      }
    }
    return new Drift(split(roots * roots / (weights * weights), shared), least);
  }

  private static VarianceComponents split(double rate, double shared) {
    return new VarianceComponents(rate * shared, rate * (1 - shared));
  }
}
