package org.dwellpoint.solve.kernel;

/**
 * Minimises the expected response of configurations in columns.
 *
 * <p>In seconds, with u = x + y and v = x − y, a move takes (|Δu| + |Δv|) / 2, so the optimum is at
 * the medians of u and of v over where the next request starts. With Q the rack's quantile function
 * and W(t) the probability of a storage at or below t, a median is the least of Q(½ / (1 − α)) and,
 * over the ports' coordinates t, of max(t, Q((½ − W(t)) / (1 − α))). That needs no sorting.
 */
public interface Kernel {
  /** Stands in for 1 − α at α = 1, where dividing by 0 would turn a tie between ports into NaN. */
  double LEAST_RETRIEVALS = 1e-100;

  /**
   * Optima can tie only where a distribution function stays level at ½, in a gap between ports and
   * rack. A row that comes this close to having such a gap has every port tried.
   */
  double LEVEL = 1e-12;

  /** Places within this part of the rack's longer side differ only by rounding. */
  double SAME_PLACE = 1e-14;

  /** Writes the results of the rows from {@code from} up to, but without, {@code to}. */
  void solve(KernelBatch batch, int from, int to);
}
