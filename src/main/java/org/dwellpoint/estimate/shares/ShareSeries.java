package org.dwellpoint.estimate.shares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One share as observed run by run, and what has been fitted to it: a level for each shift that
 * drifts and now and then jumps, a weekday pattern, and noise. That is a structural time series
 * model (Harvey, 1989), which {@link LevelKalmanFilter} fits.
 *
 * <p>A value is (observed share − expected share) / √(p(1 − p)), so that rare and common shares
 * have the same noise and can be fitted together. Runs without requests are left out.
 */
final class ShareSeries {
  static final int WEEK = 7;

  /** The shift of a jump that moves every shift. */
  static final int ALL_SHIFTS = -1;

  /** A lasting change just before observation {@code at}. Its score measures the evidence. */
  record Jump(int at, int shift, double size, double score) {}

  /**
   * What is known of a shift before fitting.
   *
   * @param unit √(p(1 − p)) at the shift's usual share
   * @param reach the prior standard deviation of the first level, relative to that of other series
   * @param flat whether the share is always 0 or always 1, which says nothing about variances
   */
  record Scale(double unit, double reach, boolean flat) {}

  final RunSequence runs;
  final double[] unit;
  final double[] reach;
  final boolean[] flat;

  // By observation: its run, its value, and the number of requests behind it.
  int size;
  final int[] run;
  final double[] value;
  final double[] requests;

  /** The noise variance of each observation, without {@link #outlierVariance}. */
  final double[] noise;

  /** The sum of the reciprocals of {@link #noise}. */
  double precision;

  /** Extra variance that sets a one-off observation aside. */
  final double[] outlierVariance;

  final double[] residual;

  /** The share of each observation's noise that is left in its residual. */
  final double[] freedom;

  final List<Jump> jumps = new ArrayList<>();

  /** By weekday, then shift. */
  final double[][] pattern;

  final double[][] patternVariance;

  /** By shift, at the last observation. */
  final double[] level;

  final double[] levelVariance;

  ShareSeries(RunSequence runs, Scale[] scales) {
    this.runs = runs;
    unit = new double[runs.shifts];
    reach = new double[runs.shifts];
    flat = new boolean[runs.shifts];
    for (int s = 0; s < runs.shifts; s++) {
      unit[s] = scales[s].unit;
      reach[s] = scales[s].reach;
      flat[s] = scales[s].flat;
    }
    run = new int[runs.past];
    value = new double[runs.past];
    requests = new double[runs.past];
    noise = new double[runs.past];
    outlierVariance = new double[runs.past];
    residual = new double[runs.past];
    freedom = new double[runs.past];
    pattern = new double[WEEK][runs.shifts];
    patternVariance = new double[WEEK][runs.shifts];
    level = new double[runs.shifts];
    levelVariance = new double[runs.shifts];
  }

  /** Adds the next observed run. */
  void add(int at, double departure, double count) {
    run[size] = at;
    value[size] = departure / unit[runs.shift[at]];
    requests[size++] = count;
  }

  int shift(int i) {
    return runs.shift[run[i]];
  }

  long day(int i) {
    return runs.day[run[i]];
  }

  double patternAt(int i) {
    return pattern[runs.weekday[run[i]]][shift(i)];
  }

  /** Takes each shift's plain mean as the fit, and returns the means in units of reach. */
  VarianceComponents.Sample fitMeans() {
    double[] means = new double[runs.shifts];
    double[] precisions = new double[runs.shifts];
    for (int i = 0; i < size; i++) {
      means[shift(i)] += (value[i] - patternAt(i)) / noise[i];
      precisions[shift(i)] += 1 / noise[i];
    }
    for (int i = 0; i < size; i++) {
      residual[i] = value[i] - patternAt(i) - means[shift(i)] / precisions[shift(i)];
      freedom[i] = 1 - 1 / (noise[i] * precisions[shift(i)]);
    }
    for (int s = 0; s < runs.shifts; s++) {
      means[s] = precisions[s] == 0 ? 0 : means[s] / precisions[s] / reach[s];
      precisions[s] *= reach[s] * reach[s];
    }
    return new VarianceComponents.Sample(means, precisions);
  }

  /** Returns, by weekday, what the levels leave unexplained. */
  VarianceComponents.Sample[] weekdays() {
    double[][] means = new double[WEEK][runs.shifts];
    double[][] precisions = new double[WEEK][runs.shifts];
    for (int i = 0; i < size; i++) {
      int s = shift(i);
      if (!flat[s]) {
        int weekday = runs.weekday[run[i]];
        double weight = 1 / (noise[i] + outlierVariance[i]);
        means[weekday][s] += weight * (residual[i] + pattern[weekday][s]);
        precisions[weekday][s] += weight;
      }
    }
    VarianceComponents.Sample[] samples = new VarianceComponents.Sample[WEEK];
    for (int weekday = 0; weekday < WEEK; weekday++) {
      for (int s = 0; s < runs.shifts; s++) {
        means[weekday][s] /= Math.max(precisions[weekday][s], Double.MIN_NORMAL);
      }
      samples[weekday] = new VarianceComponents.Sample(means[weekday], precisions[weekday]);
    }
    return samples;
  }

  /** Replaces the weekday pattern, and moves the residuals to match. */
  void fitPattern(VarianceComponents components, VarianceComponents.Sample[] weekdays) {
    for (int i = 0; i < size; i++) {
      residual[i] += patternAt(i);
    }
    for (int weekday = 0; weekday < WEEK; weekday++) {
      components.shrink(weekdays[weekday], pattern[weekday], patternVariance[weekday]);
      for (int s = 0; s < runs.shifts; s++) {
        pattern[weekday][s] = flat[s] ? 0 : pattern[weekday][s];
      }
    }
    for (int i = 0; i < size; i++) {
      residual[i] -= patternAt(i);
      freedom[i] *=
          1 - patternVariance[runs.weekday[run[i]]][shift(i)] / (noise[i] + outlierVariance[i]);
    }
  }

  void addResiduals(ObservationNoise.Fit fit) {
    for (int i = 0; i < size; i++) {
      if (informs(i)) {
        fit.add(requests[i], residual[i] * residual[i], freedom[i]);
      }
    }
  }

  /** Sets the noise to the common one, or higher if the residuals clearly show more. */
  void setNoise(ObservationNoise common) {
    double squares = 0;
    double degrees = 0;
    for (int i = 0; i < size; i++) {
      noise[i] = common.variance(requests[i]);
      if (informs(i)) {
        squares += residual[i] * residual[i] / noise[i];
        degrees += freedom[i];
      }
    }
    double excess = degrees < 10 ? 1 : squares / degrees / (1 + 2 * Math.sqrt(2 / degrees));
    precision = 0;
    for (int i = 0; i < size; i++) {
      noise[i] *= Math.max(1, excess);
      precision += 1 / noise[i];
    }
  }

  void forgetChanges() {
    jumps.clear();
    Arrays.fill(outlierVariance, 0);
  }

  private boolean informs(int i) {
    return outlierVariance[i] == 0 && !flat[shift(i)];
  }
}
