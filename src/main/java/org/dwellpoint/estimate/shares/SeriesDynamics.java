package org.dwellpoint.estimate.shares;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The parameters that a family of series has in common: its {@link ObservationNoise}, how far its
 * levels start from 0, the strength of its weekday effects, and its {@link Drift}.
 *
 * <p>They are learned from the family itself, which is parametric empirical Bayes (Morris, 1983),
 * by fitting each in turn with the others held. A run d days after the last observation then has
 * the mean level + weekday effect, and the variance of those two plus 1.5 · d · drift.
 */
final class SeriesDynamics {
  /** Learning from this many series is precise enough, and bounds its cost. */
  private static final int SAMPLE = 48;

  private static final int MOST_ROUNDS = 6;
  private static final double SETTLED = 0.1;

  /** A real drift tends to keep its direction, and so goes further than a random walk would. */
  private static final double TREND = 1.5;

  private final RunSequence runs;
  private final LevelKalmanFilter kalman;
  private final IntFunction<ShareSeries> family;
  private final Map<Integer, ShareSeries> sampled = new LinkedHashMap<>();
  private final List<ShareSeries> sample;

  /** How strongly the family as a whole speaks against a jump in any one series. */
  private final double steadyOdds;

  private ObservationNoise noise = ObservationNoise.GUESS;
  private VarianceComponents start = VarianceComponents.NONE;
  private VarianceComponents weekdays = VarianceComponents.NONE;

  /** The variance that a level gains in a day. */
  private VarianceComponents drift = VarianceComponents.NONE;

  /** Learns from a family whose members are made on demand, so that few are in memory at once. */
  SeriesDynamics(RunSequence runs, int members, IntFunction<ShareSeries> family) {
    this.runs = runs;
    this.family = family;
    kalman = new LevelKalmanFilter(runs);
    // A prime stride visits every member, and does not fall in step with aisles or ports.
    for (long step = 0; step < members && sampled.size() < SAMPLE; step++) {
      int member = (int) (step * 1_000_000_007L % members);
      ShareSeries series = family.apply(member);
      if (series.size > 0) {
        sampled.put(member, series);
      }
    }
    sample = List.copyOf(sampled.values());
    learn();
    long jumped = sample.stream().filter(series -> !series.jumps.isEmpty()).count();
    steadyOdds = 2.0 * (sample.size() + 1) / (jumped + 1);
  }

  /** Returns a member of the family, fitted. */
  ShareSeries fitted(int member) {
    ShareSeries series = sampled.get(member);
    if (series == null) {
      series = family.apply(member);
      series.setNoise(noise);
      series.fitMeans();
      series.fitPattern(weekdays, series.weekdays());
      series.setNoise(noise);
      // The second round is for a pattern and a noise that jumps no longer distort.
      for (int round = 0; round < 2 && (round == 0 || !series.jumps.isEmpty()); round++) {
        kalman.explain(series, start, drift);
        series.fitPattern(weekdays, series.weekdays());
        series.setNoise(noise);
      }
    }
    kalman.filter(series, start, drift, new Deviance());
    averageOverWeakestJump(series);
    return series;
  }

  /**
   * Blends the levels with those that the series would have without its least certain jump. Among
   * many steady series, one will look like a jump by chance.
   */
  private void averageOverWeakestJump(ShareSeries series) {
    if (series.jumps.isEmpty()) {
      return;
    }
    ShareSeries.Jump weakest =
        Collections.min(series.jumps, Comparator.comparing(ShareSeries.Jump::score));
    double against =
        StrictMath.exp((LevelKalmanFilter.JUMP_SCORE - weakest.score()) / 2) * steadyOdds;
    double belief = 1 / (1 + against);
    double[] level = series.level.clone();
    double[] variance = series.levelVariance.clone();
    series.jumps.remove(weakest);
    kalman.filter(series, start, drift, new Deviance());
    series.jumps.add(weakest);
    for (int s = 0; s < level.length; s++) {
      double gap = level[s] - series.level[s];
      series.level[s] += belief * gap;
      series.levelVariance[s] +=
          belief * (variance[s] - series.levelVariance[s] + (1 - belief) * gap * gap);
    }
  }

  /** Returns a fitted series' coming values as shares, with the drift that is still to come. */
  ShareForecaster.Outlook outlook(ShareSeries series) {
    double[] means = new double[runs.size - runs.past];
    double[] variances = new double[means.length];
    for (int run = runs.past; run < runs.size; run++) {
      int s = runs.shift[run];
      int weekday = runs.weekday[run];
      long days = series.size == 0 ? 0 : Math.max(0, runs.day[run] - series.day(series.size - 1));
      double variance =
          series.levelVariance[s]
              + series.patternVariance[weekday][s]
              + TREND * drift.total() * (double) days;
      means[run - runs.past] = series.unit[s] * (series.level[s] + series.pattern[weekday][s]);
      variances[run - runs.past] = series.unit[s] * series.unit[s] * variance;
    }
    return new ShareForecaster.Outlook(means, variances);
  }

  /** Fits each part given the others, until the noise, which is what they all leave, settles. */
  private void learn() {
    for (ShareSeries series : sample) {
      series.setNoise(noise);
      series.fitMeans();
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if (learnNoise() < SETTLED) {
        break;
      }
    }
    learnStart();
    learnWeekdays();
    learnNoise();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      for (ShareSeries series : sample) {
        kalman.explain(series, start, drift);
      }
      learnWeekdays();
      double change = learnNoise();
      double before = drift.total();
      learnDrift();
      if (change < SETTLED && drift.total() <= 1.5 * before + slowestDrift()) {
        return;
      }
    }
  }

  private void learnStart() {
    List<VarianceComponents.Sample> means = new ArrayList<>();
    for (ShareSeries series : sample) {
      means.add(series.fitMeans());
    }
    start = VarianceComponents.ofCertain(means);
  }

  private void learnWeekdays() {
    List<VarianceComponents.Sample[]> bySeries = new ArrayList<>();
    List<VarianceComponents.Sample> all = new ArrayList<>();
    for (ShareSeries series : sample) {
      VarianceComponents.Sample[] week = series.weekdays();
      bySeries.add(week);
      Collections.addAll(all, week);
    }
    weekdays = VarianceComponents.ofPossible(all);
    for (int i = 0; i < sample.size(); i++) {
      sample.get(i).fitPattern(weekdays, bySeries.get(i));
    }
  }

  /** Returns the relative change of the noise. */
  private double learnNoise() {
    double before = precision();
    ObservationNoise.Fit fit = new ObservationNoise.Fit(noise);
    for (ShareSeries series : sample) {
      series.addResiduals(fit);
    }
    noise = fit.result();
    for (ShareSeries series : sample) {
      series.setNoise(noise);
    }
    return before == 0 ? 0 : Math.abs(precision() / before - 1);
  }

  /** A string of jumps can mimic a drift, so the series are also tried with one jump each. */
  private void learnDrift() {
    Drift found = Drift.fit(slowestDrift(), drift, this::deviance);
    int further = sample.stream().mapToInt(series -> Math.max(0, series.jumps.size() - 1)).sum();
    if (further > 0) {
      List<List<ShareSeries.Jump>> jumps = sample.stream().map(s -> List.copyOf(s.jumps)).toList();
      sample.forEach(s -> s.jumps.subList(Math.min(1, s.jumps.size()), s.jumps.size()).clear());
      Drift smooth = Drift.fit(slowestDrift(), drift, this::deviance);
      if (smooth.deviance() < found.deviance() + further * LevelKalmanFilter.JUMP_SCORE) {
        found = smooth;
      }
      for (int i = 0; i < sample.size(); i++) {
        sample.get(i).jumps.clear();
        sample.get(i).jumps.addAll(jumps.get(i));
      }
    }
    drift = found.daily();
  }

  /** Returns the drift that the whole history of one series would only just reveal. */
  private double slowestDrift() {
    double days = runs.past == 0 ? 0 : (double) (runs.day[runs.past - 1] - runs.day[0]);
    return days == 0 || sample.isEmpty()
        ? Double.POSITIVE_INFINITY
        : 2 * sample.size() / (precision() * days);
  }

  private double deviance(VarianceComponents candidate) {
    Deviance deviance = new Deviance();
    for (ShareSeries series : sample) {
      kalman.filter(series, start, candidate, deviance);
    }
    return deviance.value();
  }

  private double precision() {
    double sum = 0;
    for (ShareSeries series : sample) {
      sum += series.precision;
    }
    return sum;
  }
}
