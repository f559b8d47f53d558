package org.dwellpoint.estimate.shares;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Forecasts a family of shares, such as those of a warehouse's ports, with a two-level hierarchical
 * model (Lindley and Smith, 1972):
 *
 * <pre>an aisle's share = what its pool does in common + its own departure</pre>
 *
 * <p>{@link SharePool} splits the counts into those two kinds of series, and {@link SeriesDynamics}
 * fits each kind. Their means add, and so do their variances.
 */
final class ShareForecaster {
  /** The evidence beyond which an aisle's own jump is taken to distort the common series. */
  private static final double CLEAR_JUMP = 30;

  /**
   * The variance, over p(1 − p), of an aisle with no requests about the only one that has some: a
   * standard deviation of 0.15 at a share of ½.
   */
  private static final double UNSEEN_AISLE_VARIANCE = 0.09;

  /** One aisle's share in each coming run. A mean can lie slightly outside [0, 1]. */
  record Outlook(double[] means, double[] variances) {
    /**
     * Returns the mean as a probability strictly between 0 and 1, as no history rules an outcome
     * out. It clips smoothly, with m + √(m² + v/2) in place of 2·max(m, 0) at each end.
     */
    double probability(int coming) {
      double softening = variances[coming] / 2 + 1e-12;
      double low = Math.sqrt(means[coming] * means[coming] + softening) + means[coming];
      double high =
          Math.sqrt((1 - means[coming]) * (1 - means[coming]) + softening) + 1 - means[coming];
      return low / (low + high);
    }
  }

  /** One aisle of one pool. */
  private record Member(int pool, int aisle) {}

  private final RunSequence runs;
  private final List<SharePool> pools = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();
  private final List<Outlook> outlooks = new ArrayList<>();

  private ShareForecaster(RunSequence runs, List<List<ShareCounts>> shares) {
    this.runs = runs;
    for (List<ShareCounts> aisles : shares) {
      for (int aisle = 0; aisle < aisles.size(); aisle++) {
        members.add(new Member(pools.size(), aisle));
      }
      pools.add(new SharePool(runs, aisles));
    }
  }

  /**
   * Returns an outlook for each aisle of each share, in order. Each inner list is one share across
   * aisles.
   */
  static List<Outlook> forecast(RunSequence runs, List<List<ShareCounts>> shares) {
    ShareForecaster fit = new ShareForecaster(runs, shares);
    List<Member> outliers = fit.fit();
    Map<Integer, List<Integer>> byPool = new TreeMap<>();
    outliers.forEach(
        member -> byPool.computeIfAbsent(member.pool, p -> new ArrayList<>()).add(member.aisle));
    // When many aisles jump, there is no majority left to define what is common.
    byPool.entrySet().removeIf(e -> 3 * e.getValue().size() > fit.pools.get(e.getKey()).observed());
    if (!byPool.isEmpty()) {
      byPool.forEach((pool, aisles) -> fit.pools.get(pool).setApart(aisles));
      fit.fit();
    }
    return fit.outlooks;
  }

  /** Sets the outlooks, and returns the aisles that clearly changed on their own. */
  private List<Member> fit() {
    SeriesDynamics together =
        new SeriesDynamics(runs, pools.size(), pool -> pools.get(pool).common());
    List<Outlook> common = new ArrayList<>();
    for (int pool = 0; pool < pools.size(); pool++) {
      ShareSeries series = together.fitted(pool);
      pools.get(pool).accept(series);
      common.add(together.outlook(series));
    }
    SeriesDynamics apart =
        new SeriesDynamics(
            runs,
            members.size(),
            at -> pools.get(members.get(at).pool).departures(members.get(at).aisle));
    List<Member> outliers = new ArrayList<>();
    outlooks.clear();
    for (int at = 0; at < members.size(); at++) {
      Member member = members.get(at);
      ShareSeries series = apart.fitted(at);
      outlooks.add(combine(member, common.get(member.pool), apart.outlook(series)));
      if (series.jumps.stream().anyMatch(jump -> jump.at() > 0 && jump.score() > CLEAR_JUMP)) {
        outliers.add(member);
      }
    }
    return outliers;
  }

  private Outlook combine(Member member, Outlook common, Outlook own) {
    SharePool pool = pools.get(member.pool);
    boolean known = pool.knows(member.aisle);
    double[] means = new double[own.means.length];
    double[] variances = new double[means.length];
    for (int coming = 0; coming < means.length; coming++) {
      int shift = runs.shift[runs.past + coming];
      means[coming] = pool.mean(member.aisle, shift, common.means[coming]) + own.means[coming];
      variances[coming] = pool.variance(member.aisle, shift, common.variances[coming]);
      if (pool.observed() > 1) {
        variances[coming] += own.variances[coming];
      }
      if (!known) {
        // A few aisles understate how much aisles differ.
        double few = Math.max(1, pool.observed());
        variances[coming] +=
            UNSEEN_AISLE_VARIANCE * LongRunShare.variance(means[coming]) / (few * few);
      }
    }
    return new Outlook(means, variances);
  }
}
