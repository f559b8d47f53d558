package org.dwellpoint.estimate.shares;

import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The variances of an effect that has one value for each shift name, in the one-way random effects
 * model:
 *
 * <pre>effect in shift s = u + v(s),   u ~ N(0, shared),   v(s) ~ N(0, own)</pre>
 *
 * <p>They decide how much one shift borrows from the others. The own part is fitted by restricted
 * maximum likelihood (Patterson and Thompson, 1971) and the shared part by maximum likelihood, each
 * with a prior as its penalty.
 */
record VarianceComponents(double shared, double own) {
  static final VarianceComponents NONE = new VarianceComponents(0, 0);

  private static final double LOG_SMALLEST = -22;
  private static final double LOG_LARGEST = 2;

  /** The standard deviation believed before any data: 0.15 at a share of ½. */
  private static final double TYPICAL = 0.3;

  /**
   * The variance of an effect too slight to need much evidence: a standard deviation of 0.02 at a
   * share of ½.
   */
  private static final double SLIGHT = 0.002;

  /** One effect's measurements by shift. A precision of 0 marks a shift with none. */
  record Sample(double[] means, double[] precisions) {}

  /**
   * Fits an effect that surely exists. A gamma prior on each standard deviation keeps a few samples
   * from concluding that it is 0.
   */
  static VarianceComponents ofCertain(List<Sample> samples) {
    double caution = Math.min(1, 2.5 / samples.size());
    return fit(
        samples,
        variance -> 2 * Math.sqrt(variance) / TYPICAL - caution * StrictMath.log(variance));
  }

  /** Fits an effect that may be absent. Its prior peaks at 0, and has a heavy tail. */
  static VarianceComponents ofPossible(List<Sample> samples) {
    return fit(samples, variance -> 1.5 * StrictMath.log1p(variance / SLIGHT));
  }

  double total() {
    return shared + own;
  }

  /** Writes the posterior mean and variance of the effect in each shift. */
  void shrink(Sample sample, double[] means, double[] variances) {
    double precision = 0;
    double sum = 0;
    for (int s = 0; s < means.length; s++) {
      double weight = sample.precisions[s] / (1 + own * sample.precisions[s]);
      precision += weight;
      sum += weight * sample.means[s];
    }
    double sharedVariance = shared / (1 + shared * precision);
    for (int s = 0; s < means.length; s++) {
      double borrowed = 1 / (1 + own * sample.precisions[s]);
      means[s] = borrowed * sharedVariance * sum + (1 - borrowed) * sample.means[s];
      variances[s] = borrowed * (own + borrowed * sharedVariance);
    }
  }

  /** Fits the own part on contrasts between shifts, and then the shared part on their means. */
  private static VarianceComponents fit(List<Sample> samples, UnivariateFunction penalty) {
    double[] means = new double[samples.size()];
    double[] precisions = new double[samples.size()];
    double own = least(v -> contrasts(samples, v, means, precisions) + penalty.value(v));
    contrasts(samples, own, means, precisions);
    return new VarianceComponents(
        least(v -> aroundZero(means, precisions, v) + penalty.value(v)), own);
  }

  /** Returns the restricted deviance, and writes each sample's mean over shifts. */
  private static double contrasts(
      List<Sample> samples, double own, double[] means, double[] precisions) {
    Deviance deviance = new Deviance();
    for (int i = 0; i < means.length; i++) {
      Sample sample = samples.get(i);
      double precision = 0;
      double sum = 0;
      double squares = 0;
      for (int s = 0; s < sample.means.length; s++) {
        double widening = 1 + own * sample.precisions[s];
        double weight = sample.precisions[s] / widening;
        precision += weight;
        sum += weight * sample.means[s];
        squares += weight * sample.means[s] * sample.means[s];
        deviance.add(0, widening);
      }
      precisions[i] = precision;
      if (precision > 0) {
        means[i] = sum / precision;
        deviance.add(squares - sum * means[i], precision);
      }
    }
    return deviance.value();
  }

  private static double aroundZero(double[] means, double[] precisions, double variance) {
    Deviance deviance = new Deviance();
    for (int i = 0; i < means.length; i++) {
      double widening = 1 + variance * precisions[i];
      deviance.add(means[i] * means[i] * precisions[i] / widening, widening);
    }
    return deviance.value();
  }

  private static double least(UnivariateFunction deviance) {
    return StrictMath.exp(
        new BrentOptimizer(1e-9, 0.15)
            .optimize(
                MaxEval.unlimited(),
                GoalType.MINIMIZE,
                new UnivariateObjectiveFunction(log -> deviance.value(StrictMath.exp(log))),
                new SearchInterval(LOG_SMALLEST, LOG_LARGEST, -5))
            .getPoint());
  }
}
