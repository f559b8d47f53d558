package org.dwellpoint.estimate.shares;

import java.util.List;
import org.dwellpoint.estimate.shares.ShareSeries.Scale;

/**
 * One share across the aisles that have it. It splits their counts into a common series and each
 * aisle's departures from it, and joins the two forecasts again.
 *
 * <p>This is a model with one common factor, the movement of {@link ShareBaseline}. An aisle's
 * share changes by its loading times the movement. The loading is (1 − e)·v + e·v̄, where v is the
 * aisle's p(1 − p) and v̄ the pool's mean of that. The evenness e is fitted by ridge regression
 * (Hoerl and Kennard, 1970).
 */
final class SharePool {
  /** The standard deviation of {@link #evenness} before any data. */
  private static final double EVENNESS_SPREAD = 0.5;

  private final RunSequence runs;
  private final List<ShareCounts> aisles;
  private final ShareBaseline baseline;

  /** By past run: the movement as the common series explains it. */
  private final double[] fitted;

  /** The variance of the one-run movements that all aisles make together. */
  private double shock;

  /** At 0 aisles follow a movement alike in log-odds; at 1, alike in probability. */
  private double evenness;

  SharePool(RunSequence runs, List<ShareCounts> aisles) {
    this.runs = runs;
    this.aisles = aisles;
    baseline = new ShareBaseline(runs, aisles);
    fitted = new double[runs.past];
  }

  /** Returns how many aisles have requests. */
  int observed() {
    return baseline.observed;
  }

  /** Returns whether the aisle has requests of its own. */
  boolean knows(int aisle) {
    return !baseline.averages[aisle].isEmpty();
  }

  /** Leaves aisles that changed on their own out of the common series. */
  void setApart(List<Integer> outliers) {
    outliers.forEach(aisle -> baseline.apart[aisle] = true);
    baseline.measure();
  }

  /** Returns the typical aisle's share, less the prior. It does not move as aisles come and go. */
  ShareSeries common() {
    Scale[] scales = new Scale[runs.shifts];
    for (int s = 0; s < runs.shifts; s++) {
      scales[s] = scale(baseline.meanVariance[s], baseline.prior, baseline.total.isFlat(s));
    }
    ShareSeries series = new ShareSeries(runs, scales);
    for (int run = 0; run < runs.past; run++) {
      if (baseline.weight[run] > 0) {
        double variance = baseline.meanVariance[runs.shift[run]];
        series.add(
            run,
            baseline.meanShare[runs.shift[run]]
                + variance * baseline.movement[run]
                - baseline.prior,
            baseline.weight[run] * baseline.weight[run] / (baseline.binomial[run] * variance));
      }
    }
    return series;
  }

  /** Takes the fit of the common series, and learns how the aisles follow it. */
  void accept(ShareSeries common) {
    for (int i = 0; i < common.size; i++) {
      fitted[common.run[i]] =
          baseline.movement[common.run[i]] - common.residual[i] / common.unit[common.shift(i)];
    }
    if (baseline.observed < 2) {
      return;
    }
    ResidualSums residuals = new ResidualSums();
    for (int a = 0; a < aisles.size(); a++) {
      if (!baseline.apart[a]) {
        residuals.add(a);
      }
    }
    evenness = residuals.evenness();
    shock = residuals.shock(common);
    // A shock or an odd day that all aisles shared is no aisle's own departure.
    for (int i = 0; i < common.size; i++) {
      int run = common.run[i];
      double shocked = shock * baseline.meanVariance[common.shift(i)] / common.noise[i];
      double shared = common.outlierVariance[i] > 0 ? 1 : Math.min(1, shocked);
      fitted[run] += shared * (baseline.movement[run] - fitted[run]);
    }
  }

  /** Returns an aisle's departures from the accepted fit. A lone aisle is all in that fit. */
  ShareSeries departures(int aisle) {
    Scale[] scales = new Scale[runs.shifts];
    double[] loadings = new double[runs.shifts];
    for (int s = 0; s < runs.shifts; s++) {
      scales[s] =
          scale(
              baseline.variance[aisle][s],
              baseline.meanShare[s],
              baseline.averages[aisle].isFlat(s));
      loadings[s] = loading(aisle, s);
    }
    ShareSeries series = new ShareSeries(runs, scales);
    ShareCounts counts = aisles.get(aisle);
    for (int run = 0; baseline.observed > 1 && run < runs.past; run++) {
      if (counts.trials()[run] > 0 && baseline.weight[run] > 0) {
        int s = runs.shift[run];
        double expected = counts.tilted(baseline.meanShare[s]) + loadings[s] * fitted[run];
        series.add(run, counts.share(run) - expected, counts.trials()[run]);
      }
    }
    return series;
  }

  /** Returns an aisle's share where the common series has the given value. */
  double mean(int aisle, int shift, double common) {
    double movement =
        (baseline.prior + common - baseline.meanShare[shift]) / baseline.meanVariance[shift];
    return aisles.get(aisle).tilted(baseline.meanShare[shift]) + loading(aisle, shift) * movement;
  }

  /** Returns the variance of {@link #mean}, given that of the common series. */
  double variance(int aisle, int shift, double common) {
    double loading = loading(aisle, shift);
    double mean = baseline.meanVariance[shift];
    return loading * loading * (common / (mean * mean) + shock);
  }

  /** An aisle that never stores stays at 0, also on the warehouse's receiving day. */
  private double loading(int aisle, int shift) {
    double own = baseline.variance[aisle][shift];
    return baseline.observed > 1 && baseline.averages[aisle].isFlat(shift)
        ? 0
        : own + evenness * (baseline.meanVariance[shift] - own);
  }

  private static Scale scale(double variance, double expected, boolean flat) {
    return new Scale(
        Math.sqrt(variance), Math.sqrt(LongRunShare.variance(expected) / variance), flat);
  }

  /** Sums over what the common fit leaves of each aisle's shares. */
  private final class ResidualSums {
    private final double[] squares = new double[runs.past];
    private final double[] squaredWeights = new double[runs.past];

    // The sums of products for the regression that gives the evenness.
    private double xx;
    private double xy;
    private double yy;
    private double count;

    void add(int aisle) {
      ShareCounts counts = aisles.get(aisle);
      for (int run = 0; run < runs.past; run++) {
        if (counts.trials()[run] > 0) {
          int s = runs.shift[run];
          double w = counts.weight(run);
          double variance = baseline.variance[aisle][s];
          double y = counts.share(run) - baseline.share[aisle][s] - variance * fitted[run];
          squares[run] += w * w * y * y;
          squaredWeights[run] += w * w * variance * variance;
          if (!baseline.averages[aisle].isFlat(s)) {
            double x = (baseline.meanVariance[s] - variance) * fitted[run];
            xx += w * x * x;
            xy += w * x * y;
            yy += w * y * y;
            count++;
          }
        }
      }
    }

    double evenness() {
      double ridge = yy / (count + 1) / (EVENNESS_SPREAD * EVENNESS_SPREAD) + Double.MIN_NORMAL;
      return Math.max(0, Math.min(1, xy / (xx + ridge)));
    }

    /**
     * Estimates the shock from the covariance of different aisles' residuals, since their own noise
     * is independent. It is 0 unless two standard errors above that.
     */
    double shock(ShareSeries common) {
      double products = 0;
      double pairs = 0;
      double squaredProducts = 0;
      for (int i = 0; i < common.size; i++) {
        int run = common.run[i];
        if (common.outlierVariance[i] == 0) {
          double weight = baseline.weight[run];
          double sum = weight * (baseline.movement[run] - fitted[run]);
          double product = sum * sum - squares[run];
          products += product;
          squaredProducts += product * product;
          pairs += (weight * weight - squaredWeights[run]) * common.freedom[i];
        }
      }
      return pairs > 1e-9 && products > 2 * Math.sqrt(squaredProducts) ? products / pairs : 0;
    }
  }
}
