package org.dwellpoint.solve.travel;

/** The stretch of one axis, in metres, within which a request can start. Mutable. */
public final class AxisRange {
  public double low = Double.POSITIVE_INFINITY;
  public double high = Double.NEGATIVE_INFINITY;

  /** Returns how far a coordinate lies outside an interval. */
  public static double gap(double coordinate, double low, double high) {
    return Math.max(0, Math.max(low - coordinate, coordinate - high));
  }

  public void clear() {
    low = Double.POSITIVE_INFINITY;
    high = Double.NEGATIVE_INFINITY;
  }

  public void include(double from, double to) {
    low = Math.min(low, from);
    high = Math.max(high, to);
  }

  /** Becomes the span of all that can occur: the retrievals if any, and the ports in use. */
  public void cover(
      AxisRange retrievals, boolean anyRetrievals, double[] ports, double[] portShares) {
    clear();
    if (anyRetrievals) {
      include(retrievals.low, retrievals.high);
    }
    for (int i = 0; i < ports.length; i++) {
      if (portShares[i] > 0) {
        include(ports[i], ports[i]);
      }
    }
  }

  public boolean isEmpty() {
    return low > high;
  }

  public double middle() {
    return (low + high) / 2;
  }

  /** Returns the distance to the farther end. */
  public double farthest(double from) {
    return Math.max(from - low, high - from);
  }

  /** Returns the coordinate within the stretch that is nearest to the given one. */
  public double nearest(double to) {
    return Math.min(Math.max(to, low), high);
  }
}
