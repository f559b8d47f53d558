package org.dwellpoint.solve;

/** The stretch of one axis, in metres, within which a request can start. Mutable. */
final class AxisRange {
  double low = Double.POSITIVE_INFINITY;
  double high = Double.NEGATIVE_INFINITY;

  void clear() {
    low = Double.POSITIVE_INFINITY;
    high = Double.NEGATIVE_INFINITY;
  }

  void include(double from, double to) {
    low = Math.min(low, from);
    high = Math.max(high, to);
  }

  /** Becomes the span of all that can occur: the retrievals if any, and the ports in use. */
  void cover(AxisRange retrievals, boolean anyRetrievals, double[] ports, double[] portShares) {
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

  boolean isEmpty() {
    return low > high;
  }

  double middle() {
    return (low + high) / 2;
  }

  /** Returns the distance to the farther end. */
  double farthest(double from) {
    return Math.max(from - low, high - from);
  }

  double nearest(double to) {
    return Math.min(Math.max(to, low), high);
  }
}
