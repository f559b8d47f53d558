package org.dwellpoint.estimate.shares;

import org.dwellpoint.estimate.ArrayMath;

/**
 * A share's long-run value in each shift, as a weighted mean that is shrunk toward a fallback f by
 * additive smoothing: (Σ w·share + 8f) / (Σ w + 8). This is the posterior mean under a beta prior
 * worth eight requests (Gelman and others, Bayesian Data Analysis, chapter 2).
 *
 * <p>It only sets the scales of the series. It is never the forecast.
 */
final class LongRunShare {
  /** How many requests' worth of trust the fallback gets. */
  private static final double FALLBACK_WEIGHT = 8;

  /** Keeps the unit of a share that is always 0 or 1 away from 0. */
  private static final double LEAST_VARIANCE = 1e-3;

  private final double[] sums;
  private final double[] weights;

  LongRunShare(int shifts) {
    sums = new double[shifts];
    weights = new double[shifts];
  }

  static LongRunShare of(RunSequence runs, ShareCounts counts) {
    LongRunShare average = new LongRunShare(runs.shifts);
    for (int run = 0; run < runs.past; run++) {
      if (counts.trials()[run] > 0) {
        average.add(runs.shift[run], counts.share(run), counts.weight(run));
      }
    }
    return average;
  }

  /** Returns p(1 − p), the variance of one draw. */
  static double variance(double share) {
    return Math.max(LEAST_VARIANCE, share * (1 - share));
  }

  void add(int shift, double share, double weight) {
    sums[shift] += weight * share;
    weights[shift] += weight;
  }

  void add(LongRunShare other) {
    for (int s = 0; s < sums.length; s++) {
      sums[s] += other.sums[s];
      weights[s] += other.weights[s];
    }
  }

  double weight(int shift) {
    return weights[shift];
  }

  /** Returns the effect on {@link #in} of one unit of weighted share. */
  double perWeight(int shift) {
    return 1 / (weights[shift] + FALLBACK_WEIGHT);
  }

  boolean isEmpty() {
    return ArrayMath.sum(weights) == 0;
  }

  /** Returns a shift's average, or nearer the fallback the less there is of it. */
  double in(int shift, double fallback) {
    return (sums[shift] + FALLBACK_WEIGHT * fallback) / (weights[shift] + FALLBACK_WEIGHT);
  }

  /** Returns p(1 − p) for a shift. It leans on the fallback more, or a fluke would look certain. */
  double variance(int shift, double own, double fallback) {
    double trust = weights[shift] / (weights[shift] + 4 * FALLBACK_WEIGHT);
    return variance(trust * own + (1 - trust) * fallback);
  }

  double overall(double fallback) {
    return (ArrayMath.sum(sums) + FALLBACK_WEIGHT * fallback)
        / (ArrayMath.sum(weights) + FALLBACK_WEIGHT);
  }

  /** Returns whether a fair number of requests in this shift all went the same way. */
  boolean isFlat(int shift) {
    return weights[shift] > 8 * FALLBACK_WEIGHT
        && (sums[shift] == 0 || sums[shift] == weights[shift]);
  }
}
