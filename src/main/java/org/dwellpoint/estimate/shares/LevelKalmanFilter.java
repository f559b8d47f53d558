package org.dwellpoint.estimate.shares;

import java.util.Arrays;
import org.dwellpoint.estimate.ArrayMath;
import org.dwellpoint.estimate.shares.ShareSeries.Jump;
import org.jspecify.annotations.Nullable;

/**
 * Tracks a series' levels, one for each shift name, with a Kalman filter for the local level model
 * (Durbin and Koopman, Time Series Analysis by State Space Methods, 2001):
 *
 * <pre>
 * observation = level of its shift + weekday effect + noise
 * level tomorrow = level today + drift
 * </pre>
 *
 * <p>The smoother's backward pass gives a score s with information I for two hypotheses at every
 * observation (de Jong and Penzer, 1998): that it is a one-off, and that a lasting jump came just
 * before it. The change is then about s/I. If a jump is normal with variance V, twice the log of
 * its Bayes factor is taken as s²/I − ln(1 + VI), which is its limit for large VI.
 *
 * <p>An instance is working space, used for one series at a time.
 */
final class LevelKalmanFilter {
  /** The variance of a jump before it is seen: a standard deviation of 0.25 at a share of ½. */
  private static final double JUMP_VARIANCE = 0.25;

  /**
   * Twice the log of the Bayes factor that a jump needs, which is high because every run is tried.
   */
  static final double JUMP_SCORE = 15;

  /** A one-off lies four standard deviations out. */
  private static final double ONE_OFF_SCORE = 16;

  /** Bounds the search: a series that changes more often than this is left to drift. */
  private static final int WEEKS_A_JUMP = 4;

  private final int shifts;
  private final double[] covariance;

  // By observation: the Kalman gains, the forecast error over its variance, and 1 over that
  // variance.
  private final double[] gains;
  private final double[] surprise;
  private final double[] precision;

  // The smoother's state, by shift: the score of a jump in each level, and its covariance.
  private final double[] score;
  private final double[] information;
  private final double[] scratch;

  /** By observation: the extra variance that would set it aside, or 0 if it is no one-off. */
  private final double[] oneOffs;

  /** The evidence for the clearest one-off, to hold against that for a jump. */
  private double clearestOneOff;

  LevelKalmanFilter(RunSequence runs) {
    shifts = runs.shifts;
    covariance = new double[shifts * shifts];
    information = new double[shifts * shifts];
    gains = new double[runs.past * shifts];
    surprise = new double[runs.past];
    precision = new double[runs.past];
    oneOffs = new double[runs.past];
    score = new double[shifts];
    scratch = new double[shifts];
  }

  /** Finds the series' jumps and one-offs afresh, strongest first, and sets its residuals. */
  void explain(ShareSeries series, VarianceComponents start, VarianceComponents drift) {
    series.forgetChanges();
    int mostJumps = 2 * shifts + series.size / (WEEKS_A_JUMP * ShareSeries.WEEK * shifts);
    boolean oneOffsSet = false;
    while (true) {
      filter(series, start, drift, new Deviance());
      Jump jump = smooth(series);
      if (jump != null
          && series.jumps.size() < mostJumps
          && (oneOffsSet || jump.score() > clearestOneOff)) {
        series.jumps.add(jump);
        Arrays.fill(series.outlierVariance, 0);
        oneOffsSet = false;
      } else if (clearestOneOff > 0 && !oneOffsSet) {
        System.arraycopy(oneOffs, 0, series.outlierVariance, 0, series.size);
        oneOffsSet = true;
      } else {
        return;
      }
    }
  }

  /** Sets the series' last levels, and adds how badly each observation was foreseen. */
  void filter(
      ShareSeries series, VarianceComponents start, VarianceComponents drift, Deviance deviance) {
    Arrays.fill(series.level, 0);
    for (int a = 0; a < shifts; a++) {
      for (int b = 0; b < shifts; b++) {
        covariance[a * shifts + b] =
            (start.shared() + (a == b ? start.own() : 0)) * series.reach[a] * series.reach[b];
      }
    }
    boolean jumps = !series.jumps.isEmpty();
    for (int i = 0; i < series.size; i++) {
      if (i > 0 && series.day(i) > series.day(i - 1)) {
        double days = (double) (series.day(i) - series.day(i - 1));
        widen(days * drift.shared(), days * drift.own());
      }
      if (jumps) {
        jump(series, i);
      }
      observe(series, i, deviance);
    }
    for (int s = 0; s < shifts; s++) {
      series.levelVariance[s] = Math.max(0, covariance[s * shifts + s]);
    }
  }

  private void observe(ShareSeries series, int i, Deviance deviance) {
    int s = series.shift(i);
    double variance = covariance[s * shifts + s] + series.noise[i] + series.outlierVariance[i];
    double error = series.value[i] - series.patternAt(i) - series.level[s];
    precision[i] = 1 / variance;
    surprise[i] = error * precision[i];
    for (int a = 0; a < shifts; a++) {
      scratch[a] = covariance[s * shifts + a];
    }
    for (int a = 0; a < shifts; a++) {
      double gain = scratch[a] * precision[i];
      gains[i * shifts + a] = gain;
      series.level[a] += gain * error;
      for (int b = 0; b < shifts; b++) {
        covariance[a * shifts + b] -= gain * scratch[b];
      }
    }
    if (!series.flat[s]) {
      deviance.add(error * surprise[i], variance);
    }
  }

  private void jump(ShareSeries series, int i) {
    for (Jump jump : series.jumps) {
      if (jump.at() == i) {
        double squared = jump.size() * jump.size();
        if (jump.shift() == ShareSeries.ALL_SHIFTS) {
          // Shifts that jump together seldom jump equally far.
          widen(JUMP_VARIANCE + squared, squared / 20);
        } else {
          covariance[jump.shift() * (shifts + 1)] += JUMP_VARIANCE + squared;
        }
      }
    }
  }

  private void widen(double shared, double own) {
    for (int cell = 0; cell < covariance.length; cell++) {
      covariance[cell] += shared;
    }
    for (int s = 0; s < shifts; s++) {
      covariance[s * shifts + s] += own;
    }
  }

  /** Runs backward over the last filtering. Returns the likeliest further jump, if it convinces. */
  private @Nullable Jump smooth(ShareSeries series) {
    Arrays.fill(score, 0);
    Arrays.fill(information, 0);
    clearestOneOff = 0;
    double allScore = 0;
    double allInformation = 0;
    double meanUnit = ArrayMath.sum(series.unit) / shifts;
    Jump best = null;
    for (int i = series.size - 1; i >= 0; i--) {
      int s = series.shift(i);
      double pull = surprise[i];
      double weight = precision[i];
      for (int a = 0; a < shifts; a++) {
        double product = 0;
        for (int b = 0; b < shifts; b++) {
          product += information[a * shifts + b] * gains[i * shifts + b];
        }
        scratch[a] = product;
        pull -= gains[i * shifts + a] * score[a];
        weight += gains[i * shifts + a] * product;
      }
      for (int a = 0; a < shifts; a++) {
        information[a * shifts + s] -= scratch[a];
        information[s * shifts + a] -= scratch[a];
        allInformation -= 2 * scratch[a];
      }
      information[s * shifts + s] += weight;
      allInformation += weight;
      score[s] += pull;
      allScore += pull;

      series.residual[i] = (series.noise[i] + series.outlierVariance[i]) * pull;
      series.freedom[i] = (series.noise[i] + series.outlierVariance[i]) * weight;
      double odd = squaredScore(pull, weight, series.unit[s], ONE_OFF_SCORE);
      oneOffs[i] = odd > 0 ? pull * pull / (weight * weight) : 0;
      clearestOneOff = odd > 0 ? Math.max(clearestOneOff, evidence(odd, weight)) : clearestOneOff;
      best = likelier(best, i, s, score[s], information[s * shifts + s], series.unit[s]);
      best = likelier(best, i, ShareSeries.ALL_SHIFTS, allScore, allInformation, meanUnit);
    }
    // One odd day at the end of the log may be a stocktake. A second one makes it a change.
    return best == null || series.day(best.at()) == series.day(series.size - 1) ? null : best;
  }

  private static @Nullable Jump likelier(
      @Nullable Jump best, int at, int shift, double score, double information, double unit) {
    double needed = best == null ? JUMP_SCORE : best.score();
    double squared = squaredScore(score, information, unit, needed);
    double evidence = squared > 0 ? evidence(squared, information) : 0;
    return evidence > needed ? new Jump(at, shift, score / information, evidence) : best;
  }

  /** Returns twice the log of the Bayes factor for a change, against none. */
  private static double evidence(double squaredScore, double information) {
    return squaredScore - StrictMath.log1p(JUMP_VARIANCE * information);
  }

  /**
   * Returns z², or 0 if it is not above {@code needed}. The term from Bernstein's inequality keeps
   * one request at a rare port from passing for a many-sigma event.
   */
  private static double squaredScore(double score, double information, double unit, double needed) {
    if (score * score <= needed * information || information <= 0) {
      return 0;
    }
    double skew = Math.sqrt(Math.max(0, 1 / (unit * unit) - 4));
    double squared = score * score / (information + Math.abs(score) * skew / 3);
    return squared > needed ? squared : 0;
  }
}
