package org.dwellpoint.draft;

import java.util.Locale;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.dwellpoint.draft.source.Hint;

/**
 * Evidence for the end of the aisle at which a port lies: its tasks take longer the further their
 * bay is from it. Durations enter by their logarithm, so that a long queue counts for little.
 */
final class PortEnd {
  private static final double WEAKEST_CORRELATION = 0.08;
  private static final double STANDARD_ERRORS = 3;

  /** The end, and the reason in words. */
  record Placement(boolean far, String why) {}

  private final String name;
  private final SimpleRegression durationOnBay = new SimpleRegression();

  PortEnd(String name) {
    this.name = name;
  }

  void add(int bay, double seconds) {
    durationOnBay.addData(bay, Math.log(seconds));
  }

  Placement placement() {
    double correlation = durationOnBay.getR();
    long tasks = durationOnBay.getN();
    if (Math.abs(correlation)
        > Math.max(WEAKEST_CORRELATION, STANDARD_ERRORS / Math.sqrt((double) tasks))) {
      return new Placement(
          correlation < 0,
          String.format(
              Locale.ROOT,
              "its tasks take longer the further their bay is from there (correlation %.2f in %,d)",
              Math.abs(correlation),
              tasks));
    }
    return Hint.FAR_END.isIn(name)
        ? new Placement(true, "its name suggests it")
        : new Placement(false, "that is usual, and the log gives no evidence");
  }
}
