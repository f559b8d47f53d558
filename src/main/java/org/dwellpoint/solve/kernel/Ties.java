package org.dwellpoint.solve.kernel;

/** When two response times count as equal, so that rounding never decides between places. */
public final class Ties {
  /** A time up to this multiple of another ties with it: some hundreds of rounding errors. */
  static final double SLACK = 1 + 1e-13;

  private Ties() {}

  /** Returns whether the first time is shorter than the second by more than rounding. */
  public static boolean beats(double seconds, double other) {
    return seconds * SLACK < other;
  }
}
