package org.dwellpoint.solve.kernel;

/**
 * The distribution of x + y, and of x − y, for a uniform point of a rectangle centred on 0. The
 * rectangle's sides are travel times, {@code longer} ≥ {@code shorter} > 0.
 *
 * <p>{@link VectorKernel} repeats these formulas operation for operation, which keeps the two
 * kernels equal to the last bit.
 */
public final class Trapezoid {
  private Trapezoid() {}

  /** Returns the t ≥ 0 such that [−t, t] holds the given mass; infinity from a mass of 1. */
  static double radius(double mass, double longer, double shorter) {
    double outside = (1 - mass) * longer;
    if (outside <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    return outside < shorter
        ? (longer + shorter) * 0.5 - Math.sqrt(outside * shorter)
        : mass * longer * 0.5;
  }

  /** Returns the mass below t less the mass above it, which is the slope of E|T − t|. */
  public static double balance(double t, double longer, double shorter) {
    double toEnd = greater((longer + shorter) * 0.5 - Math.abs(t), 0);
    return toEnd < shorter
        ? Math.copySign(1 - toEnd * toEnd / (longer * shorter), t)
        : 2 * t / longer;
  }

  /**
   * Returns the mean travel time from (u, v) to the rectangle: (E|T − u| + E|T − v|) / 2.
   *
   * <p>Every term is positive. The textbook sum over four corners cancels, and loses all its digits
   * for a flat rack or a distant point.
   */
  public static double meanTravel(double u, double v, double longer, double shorter) {
    double a = Math.abs(u);
    double b = Math.abs(v);
    double tails = tail(a, longer, shorter) + tail(b, longer, shorter);
    return (a + b + tails / (longer * shorter * 3)) * 0.5;
  }

  /** Returns 6·longer·shorter·E max(T − t, 0) for t ≥ 0. */
  private static double tail(double t, double longer, double shorter) {
    double toEnd = greater((longer + shorter) * 0.5 - t, 0);
    double sloped = lesser(toEnd, shorter);
    return sloped * sloped * sloped + (toEnd - sloped) * toEnd * (shorter * 3);
  }

  /** Quicker than {@link Math#min}, which also pays for NaN and −0. */
  static double lesser(double a, double b) {
    return a < b ? a : b;
  }

  static double greater(double a, double b) {
    return a > b ? a : b;
  }
}
