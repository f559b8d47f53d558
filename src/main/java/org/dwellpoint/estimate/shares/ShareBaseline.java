package org.dwellpoint.estimate.shares;

import java.util.Arrays;
import java.util.List;

/**
 * Describes one share, such as α, across aisles as an additive two-way table in log-odds, taken to
 * first order:
 *
 * <pre>share of aisle a in run r ≈ p + p(1 − p) · movement of r</pre>
 *
 * <p>Here p is the aisle's usual share in that shift, and the movement is what all aisles do
 * together. The two are fitted in turns, by backfitting (Hastie and Tibshirani, Generalized
 * Additive Models, 1990).
 */
final class ShareBaseline {
  private static final int MOST_TURNS = 8;
  private static final double BALANCED = 0.01;

  private final RunSequence runs;
  private final List<ShareCounts> aisles;

  final LongRunShare[] averages;
  final LongRunShare total;
  final double prior;

  /** How many aisles have requests. */
  final int observed;

  /** By aisle, then shift: the usual share, and its p(1 − p). */
  final double[][] share;

  final double[][] variance;

  /** By shift: the means of those over the aisles. */
  final double[] meanShare;

  final double[] meanVariance;

  /** By past run: the movement and its weight. */
  final double[] movement;

  final double[] weight;

  /** By past run: the variance that independent requests would give movement times weight. */
  final double[] binomial;

  /** By aisle: whether it is left out of the movement. */
  final boolean[] apart;

  ShareBaseline(RunSequence runs, List<ShareCounts> aisles) {
    this.runs = runs;
    this.aisles = aisles;
    averages = new LongRunShare[aisles.size()];
    total = new LongRunShare(runs.shifts);
    double priors = 0;
    int seen = 0;
    for (int a = 0; a < averages.length; a++) {
      averages[a] = LongRunShare.of(runs, aisles.get(a));
      total.add(averages[a]);
      priors += aisles.get(a).prior();
      seen += averages[a].isEmpty() ? 0 : 1;
    }
    prior = priors / aisles.size();
    observed = seen;
    share = new double[aisles.size()][runs.shifts];
    variance = new double[aisles.size()][runs.shifts];
    meanShare = new double[runs.shifts];
    meanVariance = new double[runs.shifts];
    movement = new double[runs.past];
    weight = new double[runs.past];
    binomial = new double[runs.past];
    apart = new boolean[aisles.size()];
    balance();
  }

  /** Measures the movement anew, from the aisles that are not set apart. */
  void measure() {
    Arrays.fill(movement, 0);
    Arrays.fill(weight, 0);
    Arrays.fill(binomial, 0);
    for (int a = 0; a < share.length; a++) {
      if (!apart[a]) {
        measure(a);
      }
    }
    for (int run = 0; run < runs.past; run++) {
      movement[run] = weight[run] > 0 ? movement[run] / weight[run] : 0;
    }
  }

  private void measure(int aisle) {
    ShareCounts counts = aisles.get(aisle);
    for (int run = 0; run < runs.past; run++) {
      if (counts.trials()[run] > 0) {
        int s = runs.shift[run];
        double w = counts.weight(run);
        movement[run] += w * (counts.share(run) - share[aisle][s]);
        weight[run] += w * variance[aisle][s];
        binomial[run] += w * w * variance[aisle][s] / counts.trials()[run];
      }
    }
  }

  /**
   * An aisle that was logged only on receiving days would seem to store more than it does. So the
   * movement of its runs is taken out of its average, in turns with measuring that movement.
   */
  private void balance() {
    double[][] exposure = new double[share.length][runs.shifts];
    for (int turn = 0; turn < MOST_TURNS; turn++) {
      for (int s = 0; s < runs.shifts; s++) {
        average(s, exposure);
      }
      measure();
      if (observed < 2 || expose(exposure) < BALANCED) {
        return;
      }
    }
  }

  private void average(int s, double[][] exposure) {
    double pooled = total.in(s, total.overall(prior));
    // The tiny weight stands in where the shift has no requests.
    double weights = 1e-9;
    meanShare[s] = weights * pooled;
    meanVariance[s] = weights * LongRunShare.variance(pooled);
    for (int a = 0; a < share.length; a++) {
      double own = averages[a].in(s, aisles.get(a).tilted(pooled));
      share[a][s] = Math.max(0, Math.min(1, own - exposure[a][s]));
      variance[a][s] = averages[a].variance(s, share[a][s], aisles.get(a).tilted(pooled));
      weights += averages[a].weight(s);
      meanShare[s] += averages[a].weight(s) * share[a][s];
      meanVariance[s] += averages[a].weight(s) * variance[a][s];
    }
    meanShare[s] /= weights;
    meanVariance[s] /= weights;
  }

  /** Sets how far the movement carried each aisle's average, and returns the largest change. */
  private double expose(double[][] exposure) {
    double largest = 0;
    for (int a = 0; a < share.length; a++) {
      double[] carried = weightedMovement(aisles.get(a));
      for (int s = 0; s < runs.shifts; s++) {
        carried[s] *= variance[a][s] * averages[a].perWeight(s);
        largest = Math.max(largest, Math.abs(carried[s] - exposure[a][s]));
      }
      exposure[a] = carried;
    }
    return largest;
  }

  private double[] weightedMovement(ShareCounts counts) {
    double[] sums = new double[runs.shifts];
    for (int run = 0; run < runs.past; run++) {
      sums[runs.shift[run]] += counts.weight(run) * movement[run];
    }
    return sums;
  }
}
