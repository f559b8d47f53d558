package org.dwellpoint.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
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

  /** The bits that each of a request's three numbers takes in a {@link Group}. */
  private static final int FIELD_BITS = 21;

  private static final int FIELD_MASK = (1 << FIELD_BITS) - 1;

  private final Transitions history;
  private final List<Effects.Effect> admitted = new ArrayList<>();

  /** The outcomes that occur, and their overall shares. */
  private final int[] outcomes;

  private final double[] shares;
  private final double[] recent;

  /** A day that has requests: where they begin, and its {@link Transitions#age}. */
  private record Day(int start, int age) {}

  private List<Group> groups = List.of();
  private int periods;

  /**
   * Requests of one period that the features admitted so far do not tell apart. They have the same
   * chances, so a feature is tried by counting each group's requests by level.
   *
   * @param requests each as its moment, its situation and its position in {@link #outcomes}
   */
  private record Group(int period, long[] requests, double[] chances) {}

  /** Takes each request's outcome, from 0 to before {@code count}, or -1 if it has none. */
  EffectFitter(Transitions history, int[] outcomeOf, int count) {
    this.history = history;
    int[] counts = countsOf(outcomeOf, count);
    int size = Arrays.stream(counts).sum();
    outcomes = IntStream.range(0, count).filter(o -> counts[o] > 0).toArray();
    shares = new double[outcomes.length];
    int[] positionOf = new int[count];
    for (int o = 0; o < outcomes.length; o++) {
      shares[o] = counts[outcomes[o]] / (double) size;
      positionOf[outcomes[o]] = o;
    }
    recent = shares.clone();
    if (outcomes.length > 1) {
      long[] requests = new long[size];
      startFromWeeks(requests, pack(outcomeOf, positionOf, requests));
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

  private int[] countsOf(int[] outcomeOf, int count) {
    int[] counts = new int[count];
    for (int i = 0; i < history.size; i++) {
      if (outcomeOf[i] >= 0) {
        counts[outcomeOf[i]]++;
      }
    }
    return counts;
  }

  /** Writes the requests that have an outcome, and returns their days. */
  private List<Day> pack(int[] outcomeOf, int[] positionOf, long[] requests) {
    List<Day> days = new ArrayList<>();
    for (int i = 0, size = 0, age = -1; i < history.size; i++) {
      if (outcomeOf[i] >= 0) {
        if (history.age[i] != age) {
          age = history.age[i];
          days.add(new Day(size, age));
        }
        long place = ((long) history.moment[i] << FIELD_BITS) | history.situation[i];
        requests[size++] = (place << FIELD_BITS) | positionOf[outcomeOf[i]];
      }
    }
    return days;
  }

  private static int outcomeOf(long request) {
    return (int) request & FIELD_MASK;
  }

  /** Gives each week its own shares, so that a slow drift is not taken for runs of requests. */
  private void startFromWeeks(long[] requests, List<Day> dated) {
    int days = dated.size();
    periods = Math.min(MOST_PERIODS, days);
    int newest = dated.get(days - 1).age();
    IntUnaryOperator week = day -> (dated.get(day).age() - newest) / WEEK;
    IntUnaryOperator start = day -> day == days ? requests.length : dated.get(day).start();
    groups = new ArrayList<>();
    for (int first = 0, end = 0; first < days; first = end) {
      while (end < days && week.applyAsInt(end) == week.applyAsInt(first)) {
        end++;
      }
      Arrays.setAll(recent, o -> WEEK_PSEUDO_REQUESTS * shares[o]);
      for (int i = start.applyAsInt(first), last = start.applyAsInt(end); i < last; i++) {
        recent[outcomeOf(requests[i])]++;
      }
      ArrayMath.normalize(recent);
      // A week may reach into several periods, and then has a group in each.
      for (int from = first, to = first; from < end; from = to) {
        int period = from * periods / days;
        while (to < end && to * periods / days == period) {
          to++;
        }
        long[] own = Arrays.copyOfRange(requests, start.applyAsInt(from), start.applyAsInt(to));
        groups.add(new Group(period, own, recent.clone()));
      }
    }
  }

  private boolean fit(Feature feature, boolean tested) {
    if (outcomes.length < 2 || (tested && periods < 2)) {
      return false;
    }
    LevelSorter levels = new LevelSorter(feature);
    if (feature.after() != Feature.After.ANYTHING && levels.taskLevels < 2) {
      return false;
    }
    LevelCounts counts = new LevelCounts(levels.sizes.length * outcomes.length);
    groups.forEach(group -> levels.count(group, counts));
    double[] ratios =
        tested ? counts.bestRatios(feature.leastScore()) : counts.ratios(SHIFT_PSEUDO_REQUESTS, 1);
    if (ratios == null) {
      return false;
    }
    admitted.add(new Effects.Effect(feature, levels.taskLevel, levels.taskLevels, ratios));
    List<Group> finer = new ArrayList<>();
    groups.forEach(group -> levels.split(group, ratios, finer));
    groups = finer;
    return true;
  }

  /** Sorts the requests of one group after another into a feature's levels. */
  private final class LevelSorter {
    final int[] taskLevel;
    final int taskLevels;
    private final int[] firstLevel = new int[history.hours.moments()];

    /** How many of the current group's requests each level has; all 0 between groups. */
    final int[] sizes;

    /** The levels that have any, at the front. */
    private final int[] present;

    LevelSorter(Feature feature) {
      taskLevel = feature.after().levelsOf(history.situations);
      taskLevels = Arrays.stream(taskLevel).max().orElseThrow() + 1;
      for (int moment = 0; moment < firstLevel.length; moment++) {
        firstLevel[moment] = feature.when().levelOf(moment, history.hours) * taskLevels;
      }
      sizes = new int[feature.when().levels(history.hours) * taskLevels];
      present = new int[sizes.length + 1];
    }

    /** Adds a group's requests to those seen and expected. */
    void count(Group group, LevelCounts counts) {
      int width = outcomes.length;
      int first = group.period() * counts.cells;
      int found = 0;
      for (long request : group.requests()) {
        int level = levelOf(request);
        counts.seen[first + level * width + outcomeOf(request)]++;
        present[found] = level;
        found += sizes[level]++ == 0 ? 1 : 0;
      }
      for (int i = 0; i < found; i++) {
        int level = present[i];
        RequestMix.addTo(
            counts.expected, first + level * width, sizes[level], group.chances(), width);
        sizes[level] = 0;
      }
    }

    /** Adds a group for each level of a group, with the chances that the ratios give it. */
    void split(Group group, double[] ratios, List<Group> into) {
      for (long request : group.requests()) {
        sizes[levelOf(request)]++;
      }
      long[][] byLevel = new long[sizes.length][];
      for (long request : group.requests()) {
        int level = levelOf(request);
        if (byLevel[level] == null) {
          byLevel[level] = new long[sizes[level]];
          double[] chances = new double[outcomes.length];
          Arrays.setAll(chances, o -> group.chances()[o] * ratios[level * chances.length + o]);
          ArrayMath.normalize(chances);
          into.add(new Group(group.period(), byLevel[level], chances));
        }
        byLevel[level][--sizes[level]] = request;
      }
    }

    private int levelOf(long request) {
      return firstLevel[(int) (request >>> (2 * FIELD_BITS))]
          + taskLevel[(int) (request >>> FIELD_BITS) & FIELD_MASK];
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
