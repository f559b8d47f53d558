package org.dwellpoint.solve;

/**
 * The least expected response under storage zones. With x and y in seconds of travel, a move takes
 * (|Δu| + |Δv|) / 2 for u = x + y and v = x − y, so the best u and v are each a median of where
 * requests start.
 */
final class Medians {
  /** Enough to close any interval of travel times to neighbouring doubles. */
  static final int HALVINGS = 128;

  private Medians() {}

  /** Leaves the optimum in the distribution's {@code dwellX} and {@code dwellY}. */
  static void solve(StartDistribution starts) {
    double u = median(starts, 1);
    double v = median(starts, -1);
    starts.dwellX = starts.spanX.nearest(starts.spanX.middle() + (u + v) / 2 * starts.speedX);
    starts.dwellY = starts.spanY.nearest(starts.spanY.middle() + (u - v) / 2 * starts.speedY);
  }

  /**
   * Returns a median in seconds from the middle of the bounding box. Halving finds it to the last
   * bit, and unlike the root of the quadratic piece needs no care at gaps, ports or thin zones.
   */
  private static double median(StartDistribution starts, int sign) {
    double x = starts.spanX.middle();
    double y = starts.spanY.middle();
    double high = 2 * starts.worst(x, y);
    double low = -high;
    double t = 0;
    for (int i = 0; i < HALVINGS && low < t && t < high; i++) {
      double balance = starts.balance(x + t * starts.speedX, y, sign);
      if (balance == 0) {
        break;
      } else if (balance < 0) {
        low = t;
      } else {
        high = t;
      }
      t = (low + high) / 2;
    }
    return t;
  }
}
