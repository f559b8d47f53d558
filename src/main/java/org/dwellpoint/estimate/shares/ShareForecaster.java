package org.dwellpoint.estimate.shares;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Forecasts a family of shares, such as those of a warehouse's ports, in two stages: what the
 * aisles do together, then how each departs from that.
 */
final class ShareForecaster {
  /** The evidence beyond which an aisle's own jump is taken to distort the common series. */
  private static final double CLEAR_JUMP = 30;

  /** How far an aisle is apt to lie from the only other one: 15 points at a share of ½. */
  private static final double STRANGER = 0.09;

  /** One aisle's share in each coming run. A mean can lie slightly outside [0, 1]. */
  record Outlook(double[] means, double[] variances) {
    /** Returns a probability strictly between 0 and 1, as no history rules an outcome out. */
    double probability(int coming) {
      double doubt = variances[coming] / 2 + 1e-12;
      double low = Math.sqrt(means[coming] * means[coming] + doubt) + means[coming];
      double high =
          Math.sqrt((1 - means[coming]) * (1 - means[coming]) + doubt) + 1 - means[coming];
      return low / (low + high);
    }
  }

  private record Seat(int pool, int aisle) {}

  private final RunSequence runs;
  private final List<SharePool> pools = new ArrayList<>();
  private final List<Seat> seats = new ArrayList<>();
  private final List<Outlook> outlooks = new ArrayList<>();

  private ShareForecaster(RunSequence runs, List<List<ShareCounts>> shares) {
    this.runs = runs;
    for (List<ShareCounts> aisles : shares) {
      for (int aisle = 0; aisle < aisles.size(); aisle++) {
        seats.add(new Seat(pools.size(), aisle));
      }
      pools.add(new SharePool(runs, aisles));
    }
  }

  /** Returns an outlook for each tally, in order. Each inner list is one share across aisles. */
  static List<Outlook> forecast(RunSequence runs, List<List<ShareCounts>> shares) {
    ShareForecaster fit = new ShareForecaster(runs, shares);
    List<Seat> loners = fit.fit();
    Map<Integer, List<Integer>> byPool = new TreeMap<>();
    loners.forEach(
        seat -> byPool.computeIfAbsent(seat.pool, p -> new ArrayList<>()).add(seat.aisle));
    // When many aisles jump, there is no majority left to define what is common.
    byPool.entrySet().removeIf(e -> 3 * e.getValue().size() > fit.pools.get(e.getKey()).observed());
    if (!byPool.isEmpty()) {
      byPool.forEach((pool, aisles) -> fit.pools.get(pool).setApart(aisles));
      fit.fit();
    }
    return fit.outlooks;
  }

  /** Sets the outlooks, and returns the aisles that clearly changed on their own. */
  private List<Seat> fit() {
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
            seats.size(),
            at -> pools.get(seats.get(at).pool).departures(seats.get(at).aisle));
    List<Seat> loners = new ArrayList<>();
    outlooks.clear();
    for (int at = 0; at < seats.size(); at++) {
      Seat seat = seats.get(at);
      ShareSeries series = apart.fitted(at);
      outlooks.add(combine(seat, common.get(seat.pool), apart.outlook(series)));
      if (series.jumps.stream().anyMatch(jump -> jump.at() > 0 && jump.score() > CLEAR_JUMP)) {
        loners.add(seat);
      }
    }
    return loners;
  }

  private Outlook combine(Seat seat, Outlook common, Outlook own) {
    SharePool pool = pools.get(seat.pool);
    boolean known = pool.knows(seat.aisle);
    double[] means = new double[own.means.length];
    double[] variances = new double[means.length];
    for (int coming = 0; coming < means.length; coming++) {
      int shift = runs.shift[runs.past + coming];
      means[coming] = pool.mean(seat.aisle, shift, common.means[coming]) + own.means[coming];
      variances[coming] = pool.variance(seat.aisle, shift, common.variances[coming]);
      if (pool.observed() > 1) {
        variances[coming] += own.variances[coming];
      }
      if (!known) {
        // A few aisles understate how much aisles differ.
        double few = Math.max(1, pool.observed());
        variances[coming] += STRANGER * LongRunShare.variance(means[coming]) / (few * few);
      }
    }
    return new Outlook(means, variances);
  }
}
