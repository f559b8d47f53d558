package org.dwellpoint.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dwellpoint.estimate.ArrayMath;
import org.jspecify.annotations.Nullable;

/**
 * Fits {@link Effects} one feature at a time, and admits a feature only if it predicts later days
 * better than they are predicted without it.
 *
 * <p>A level's ratio for an outcome is (seen + κp) / (expected + κp), where "expected" comes from
 * the features admitted so far, p is the outcome's overall share and κ a number of pseudo-requests.
 * The history is cut into periods of whole days, and each period is predicted by ratios from the
 * periods before it (prequential validation: Dawid, J. Royal Statistical Society A 147, 1984). The
 * score is the fall in Pearson's χ², and also chooses κ and how quickly old periods fade.
 */
final class EffectFitter {
  private static final int MOST_PERIODS = 8;
  private static final int WEEK = 7;
  private static final double[] PSEUDO_REQUESTS = {4, 16, 64, 256};

  /** What a period still weighs one period later, if old periods fade. */
  private static final double FADING = 0.6;

  /** Fading makes the ratios noisier, so it is used only if its score is higher by this much. */
  private static final double FADING_SCORE = 8;

  // The κ of the two effects that are fitted without a test: each week's shares, and each shift's.
  private static final double WEEK_PSEUDO_REQUESTS = 100;
  private static final double SHIFT_PSEUDO_REQUESTS = 32;

  private final Transitions history;
  private final List<Effects.Effect> admitted = new ArrayList<>();

  /** The outcomes that occur, and their overall shares. */
  private final int[] outcomes;

  private final double[] shares;
  private final double[] recent;

  // For each request that has an outcome.
  private final int[] request;
  private final int[] outcome;
  private final int[] period;
  private final int[] level;
  private int periods;

  /** Each request's chances under the features so far, outcome by outcome. */
  private final double[] chances;

  /** Takes each request's outcome, from 0 to before {@code count}, or -1 if it has none. */
  EffectFitter(Transitions history, int[] outcomeOf, int count) {
    this.history = history;
    int[] counts = new int[count];
    int[] having = new int[history.size];
    int size = 0;
    for (int i = 0; i < history.size; i++) {
      if (outcomeOf[i] >= 0) {
        counts[outcomeOf[i]]++;
        having[size++] = i;
      }
    }
    request = Arrays.copyOf(having, size);
    outcomes = IntStream.range(0, count).filter(o -> counts[o] > 0).toArray();
    shares = new double[outcomes.length];
    int[] positionOf = new int[count];
    for (int o = 0; o < outcomes.length; o++) {
      shares[o] = counts[outcomes[o]] / (double) size;
      positionOf[outcomes[o]] = o;
    }
    outcome = new int[size];
    for (int i = 0; i < size; i++) {
      outcome[i] = positionOf[outcomeOf[request[i]]];
    }
    period = new int[size];
    level = new int[size];
    chances = new double[outcomes.length > 1 ? size * outcomes.length : 0];
    recent = shares.clone();
    if (outcomes.length > 1) {
      cutIntoPeriods();
      startFromWeeks();
    }
  }

  /** Fits a feature without a test. */
  EffectFitter assume(Feature feature) {
    fit(feature, false);
    return this;
  }

  /** Tries features in order, and then those admitted once more, as each changes the others. */
  Effects select(List<Feature> features) {
    List<Feature> useful = new ArrayList<>();
    for (Feature feature : features) {
      if (fit(feature, true)) {
        useful.add(feature);
      }
    }
    for (int i = 0; i < useful.size() - 1; i++) {
      fit(useful.get(i), true);
    }
    return new Effects(history.hours, outcomes, recent, admitted);
  }

  private void cutIntoPeriods() {
    int days = 0;
    for (int i = 0; i < request.length; i++) {
      days += i == 0 || age(i) != age(i - 1) ? 1 : 0;
      period[i] = days - 1;
    }
    periods = Math.min(MOST_PERIODS, days);
    for (int i = 0; i < request.length; i++) {
      period[i] = period[i] * periods / days;
    }
  }

  /** Gives each week its own shares, so that a slow drift is not taken for runs of requests. */
  private void startFromWeeks() {
    int width = outcomes.length;
    int newest = age(request.length - 1);
    for (int from = 0, to = 0; from < request.length; from = to) {
      Arrays.setAll(recent, o -> WEEK_PSEUDO_REQUESTS * shares[o]);
      int week = (age(from) - newest) / WEEK;
      for (; to < request.length && (age(to) - newest) / WEEK == week; to++) {
        recent[outcome[to]]++;
      }
      ArrayMath.normalize(recent);
      for (int i = from; i < to; i++) {
        for (int o = 0; o < width; o++) {
          chances[i * width + o] = recent[o];
        }
      }
    }
  }

  private int age(int i) {
    return history.age[request[i]];
  }

  private boolean fit(Feature feature, boolean tested) {
    int[] taskLevel = feature.after().levelsOf(history.situations);
    int taskLevels = 0;
    for (int one : taskLevel) {
      taskLevels = Math.max(taskLevels, one + 1);
    }
    boolean tellsApart = feature.after() == Feature.After.ANYTHING || taskLevels > 1;
    if (outcomes.length < 2 || !tellsApart || (tested && periods < 2)) {
      return false;
    }
    LevelCounts counts = countByLevel(feature.when(), taskLevel, taskLevels);
    double[] ratios =
        tested ? counts.bestRatios(feature.leastScore()) : counts.ratios(SHIFT_PSEUDO_REQUESTS, 1);
    if (ratios == null) {
      return false;
    }
    admitted.add(new Effects.Effect(feature, taskLevel, taskLevels, ratios));
    apply(ratios);
    return true;
  }

  private LevelCounts countByLevel(Feature.When when, int[] taskLevel, int taskLevels) {
    int[] firstLevel = new int[history.hours.moments()];
    for (int moment = 0; moment < firstLevel.length; moment++) {
      firstLevel[moment] = when.levelOf(moment, history.hours) * taskLevels;
    }
    int width = outcomes.length;
    LevelCounts counts = new LevelCounts(when.levels(history.hours) * taskLevels * width);
    for (int i = 0; i < request.length; i++) {
      level[i] = firstLevel[history.moment[request[i]]] + taskLevel[history.situation[request[i]]];
      int at = period[i] * counts.cells + level[i] * width;
      counts.seen[at + outcome[i]]++;
      for (int o = 0; o < width; o++) {
        counts.expected[at + o] += chances[i * width + o];
      }
    }
    return counts;
  }

  private void apply(double[] ratios) {
    int width = outcomes.length;
    for (int i = 0; i < request.length; i++) {
      double sum = 0;
      for (int o = 0; o < width; o++) {
        chances[i * width + o] *= ratios[level[i] * width + o];
        sum += chances[i * width + o];
      }
      double scale = 1 / sum;
      for (int o = 0; o < width; o++) {
        chances[i * width + o] *= scale;
      }
    }
  }

  /** The requests seen and expected, by period and then by cell: a level with an outcome. */
  private final class LevelCounts {
    final int cells;
    final int[] seen;
    final double[] expected;

    LevelCounts(int cells) {
      this.cells = cells;
      seen = new int[periods * cells];
      expected = new double[seen.length];
    }

    /**
     * Returns the ratios under the setting with the best score, or null if none beats the given.
     */
    double @Nullable [] bestRatios(double toBeat) {
      double best = toBeat;
      double bestPseudoRequests = 0;
      boolean fades = false;
      for (double pseudoRequests : PSEUDO_REQUESTS) {
        double steady = score(pseudoRequests, 1);
        double fading = score(pseudoRequests, FADING) - FADING_SCORE;
        if (Math.max(steady, fading) > best) {
          best = Math.max(steady, fading);
          bestPseudoRequests = pseudoRequests;
          fades = fading > steady;
        }
      }
      return best > toBeat ? ratios(bestPseudoRequests, fades ? FADING : 1) : null;
    }

    private double score(double pseudoRequests, double fading) {
      double score = 0;
      for (int cell = 0; cell < cells; cell++) {
        double prior = pseudoRequests * shares[cell % shares.length];
        double excessBefore = 0;
        double expectedBefore = 0;
        for (int at = cell; at < seen.length; at += cells) {
          double excess = seen[at] - expected[at];
          double lift = excessBefore / (expectedBefore + prior);
          score += lift * (2 * excess - lift * expected[at]);
          excessBefore = fading * excessBefore + excess;
          expectedBefore = fading * expectedBefore + expected[at];
        }
      }
      return score;
    }

    double[] ratios(double pseudoRequests, double fading) {
      double[] ratios = new double[cells];
      for (int cell = 0; cell < cells; cell++) {
        double prior = pseudoRequests * shares[cell % shares.length];
        double allSeen = 0;
        double allExpected = 0;
        for (int at = cell; at < seen.length; at += cells) {
          allSeen = fading * allSeen + seen[at];
          allExpected = fading * allExpected + expected[at];
        }
        ratios[cell] = (allSeen + prior) / (allExpected + prior);
      }
      return ratios;
    }
  }
}
