package org.dwellpoint.diagnose;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.KthSelector;

/**
 * How well modelled travel explains trips' durations. A duration is taken as travel, plus a fixed
 * handling time, plus a delay.
 *
 * <p>Real delays, such as waiting for a conveyor, are often nil, sometimes long and never negative.
 * So the handling time is a low quantile of duration less travel, apart for storages and
 * retrievals, and it is all that is fitted. A trip that takes r seconds more than that has the loss
 * ln(1 + r), which forgives a fault of hours. One that takes r less has a multiple of that loss.
 */
final class Residuals {
  /** Many models are compared in many aisles, so chance must almost never favour one. */
  static final double STANDARD_ERRORS = 4;

  /** At least this share of the trips is taken to have had no delay. */
  private static final double UNDELAYED = 0.1;

  private static final double EARLY_WEIGHT = 3;

  private static final KthSelector SELECTOR = new KthSelector();

  private final List<Trip> trips;
  private final double[] travel;
  private final double[] losses;

  Residuals(List<Trip> trips, double[] travel) {
    this.trips = trips;
    this.travel = travel;
    losses = beyond(UNDELAYED);
    for (int i = 0; i < losses.length; i++) {
      losses[i] = Math.log(1 + Math.abs(losses[i])) * (losses[i] < 0 ? EARLY_WEIGHT : 1);
    }
  }

  /** Returns the fit of a model that knows no distances. */
  static Residuals ofConstant(List<Trip> trips) {
    return new Residuals(trips, new double[trips.size()]);
  }

  static double median(double[] values) {
    return quantile(values, values.length, 0.5);
  }

  double[] travel() {
    return travel;
  }

  /** Returns the median error of travel plus the best constant, which is the figure users see. */
  double medianError() {
    return median(Arrays.stream(beyond(0.5)).map(Math::abs).toArray());
  }

  double loss() {
    double sum = 0;
    for (double loss : losses) {
      sum += loss;
    }
    return sum / losses.length;
  }

  /**
   * Returns whether this model's loss is below the other's by more than chance explains (a paired t
   * test), and by the given amount for each trip on which the two models differ.
   */
  boolean clearlyBeats(Residuals other, double margin) {
    double gain = other.loss() - loss();
    double squares = 0;
    int differing = 0;
    for (int i = 0; i < losses.length; i++) {
      double deviation = other.losses[i] - losses[i] - gain;
      squares += deviation * deviation;
      differing += travel[i] == other.travel[i] ? 0 : 1;
    }
    double standardError = Math.sqrt(squares / (losses.length - 1) / losses.length);
    return gain * losses.length > margin * differing && gain > STANDARD_ERRORS * standardError;
  }

  /** Returns each duration less its travel, and less a quantile of that for its operation. */
  private double[] beyond(double share) {
    double[] rest = new double[travel.length];
    double[] storages = new double[rest.length];
    double[] retrievals = new double[rest.length];
    int stored = 0;
    int retrieved = 0;
    for (int i = 0; i < rest.length; i++) {
      rest[i] = trips.get(i).seconds() - travel[i];
      if (trips.get(i).storage()) {
        storages[stored++] = rest[i];
      } else {
        retrievals[retrieved++] = rest[i];
      }
    }
    double storing = quantile(storages, stored, share);
    double retrieving = quantile(retrievals, retrieved, share);
    for (int i = 0; i < rest.length; i++) {
      rest[i] -= trips.get(i).storage() ? storing : retrieving;
    }
    return rest;
  }

  /** Returns a quantile of the first {@code count} values, or 0 if there are none. */
  private static double quantile(double[] values, int count, double share) {
    return count == 0
        ? 0
        : SELECTOR.select(Arrays.copyOf(values, count), null, (int) (share * count));
  }
}
