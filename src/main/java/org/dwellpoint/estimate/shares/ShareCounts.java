package org.dwellpoint.estimate.shares;

/**
 * One share in one aisle: storages among requests, or one port's storages among all ports'.
 *
 * @param hits by past run
 * @param trials by past run
 * @param prior the share expected with no data
 * @param tilt how much larger the share is expected to be than in the average aisle of its pool
 */
record ShareCounts(int[] hits, double[] trials, double prior, double tilt) {
  /** Beyond about this many requests, a run says little more about other runs and aisles. */
  private static final double AMPLE = 100;

  /** Returns this aisle's share where the average aisle has the given one. */
  double tilted(double share) {
    return Math.min(1, share * tilt);
  }

  double share(int run) {
    return hits[run] / trials[run];
  }

  /** Returns a run's weight in an average. It levels off, so that no aisle drowns the others. */
  double weight(int run) {
    return trials[run] * AMPLE / (trials[run] + AMPLE);
  }
}
