package org.dwellpoint.solve;

import org.dwellpoint.solve.kernel.Ties;
import org.dwellpoint.solve.travel.AxisRange;

/**
 * The least worst-case response in the closed form.
 *
 * <p>The longest move is the longer of the two axes' longest moves, so the middle of the bounding
 * box is optimal. The axis that is shorter in time has slack, which goes to the expected response.
 */
final class Minimax {
  /** A slope of the expected response, in seconds a second, that is only rounding. */
  private static final double FLAT = 1e-14;

  private Minimax() {}

  /** Leaves the optimum in the distribution's {@code dwellX} and {@code dwellY}. */
  static void solve(StartDistribution starts) {
    double x = starts.spanX.middle();
    double y = starts.spanY.middle();
    double worst = starts.worst(x, y);
    boolean freeY = starts.spanX.farthest(x) / starts.speedX == worst;
    AxisRange free = freeY ? starts.spanY : starts.spanX;
    double reach = worst * (freeY ? starts.speedY : starts.speedX);
    double low = free.nearest(free.high - reach);
    double high = free.nearest(free.low + reach);
    double t = free.middle();
    for (int i = 0; i < Medians.HALVINGS && low < t && t < high; i++) {
      double slope =
          freeY
              ? starts.balance(x, t, 1) - starts.balance(x, t, -1)
              : starts.balance(t, y, 1) + starts.balance(t, y, -1);
      if (Math.abs(slope) <= FLAT) {
        break;
      } else if (slope < 0) {
        low = t;
      } else {
        high = t;
      }
      t = (low + high) / 2;
    }
    starts.dwellX = freeY ? x : t;
    starts.dwellY = freeY ? t : y;
    preferPort(starts, worst);
  }

  private static void preferPort(StartDistribution starts, double worst) {
    for (int i = 0; i < starts.portX.length; i++) {
      double x = starts.portX[i];
      double y = starts.portY[i];
      if (!Ties.beats(worst, starts.worst(x, y))
          && !Ties.beats(starts.expected(starts.dwellX, starts.dwellY), starts.expected(x, y))) {
        starts.dwellX = x;
        starts.dwellY = y;
        return;
      }
    }
  }
}
