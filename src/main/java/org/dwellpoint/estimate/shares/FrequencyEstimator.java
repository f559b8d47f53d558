package org.dwellpoint.estimate.shares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.estimate.Basis;
import org.dwellpoint.estimate.Forecast;

/**
 * The {@code counts} estimator: α = storages / requests for each aisle and shift name, and β
 * likewise among the storages.
 *
 * <p>The interval is Wilson's score interval (Wilson, 1927), (α + k/2 ± √(kα(1 − α) + k²/4)) / (1 +
 * k) with k = z²/n. Requests come in bursts, so n is their number divided by the design effect of
 * cluster sampling (Kish, Survey Sampling, 1965), with each shift run as a cluster.
 */
final class FrequencyEstimator {
  private FrequencyEstimator() {}

  static List<List<Forecast>> forecast(RunSequence runs, List<AisleHistory> aisles) {
    List<List<Forecast>> forecasts = new ArrayList<>(aisles.size());
    for (AisleHistory aisle : aisles) {
      long[] observations = runs.observations(aisle);
      Forecast[] byShift = new Forecast[runs.shifts];
      Arrays.setAll(byShift, shift -> of(runs, aisle, shift, observations[shift]));
      List<Forecast> coming = new ArrayList<>();
      for (int run = runs.past; run < runs.size; run++) {
        coming.add(byShift[runs.shift[run]]);
      }
      forecasts.add(coming);
    }
    return forecasts;
  }

  private static Forecast of(RunSequence runs, AisleHistory aisle, int shift, long requests) {
    int ports = aisle.inputPorts().size();
    if (requests == 0) {
      return Forecast.uninformed(ports);
    }
    long storages = 0;
    double[] atPort = new double[ports];
    for (int run = 0; run < runs.past; run++) {
      if (runs.shift[run] == shift) {
        storages += aisle.storages()[run];
        for (int port = 0; port < ports; port++) {
          atPort[port] += aisle.storagesAt(run, port);
        }
      }
    }
    double known = Arrays.stream(atPort).sum();
    double[] betas =
        known == 0
            ? Forecast.equalBetas(ports)
            : Arrays.stream(atPort).map(n -> n / known).toArray();
    double alpha = (double) storages / requests;
    // Wilson's score interval, on as many requests as the bursts leave independent.
    double z2 =
        Forecast.Z * Forecast.Z * designEffect(runs, aisle, shift, alpha, requests) / requests;
    double middle = (alpha + z2 / 2) / (1 + z2);
    double half = Math.sqrt(z2 * alpha * (1 - alpha) + z2 * z2 / 4) / (1 + z2);
    return new Forecast(
        alpha,
        Math.max(0, Math.min(alpha, middle - half)),
        Math.min(1, Math.max(alpha, middle + half)),
        betas,
        requests,
        Basis.AISLE);
  }

  /**
   * Returns the variance of the frequency with whole runs as the independent units, over its
   * binomial variance, and at least 1.
   */
  private static double designEffect(
      RunSequence runs, AisleHistory aisle, int shift, double alpha, long requests) {
    double squares = 0;
    int clusters = 0;
    for (int run = 0; run < runs.past; run++) {
      if (runs.shift[run] == shift && aisle.requests(run) > 0) {
        double residual = aisle.storages()[run] - alpha * aisle.requests(run);
        squares += residual * residual;
        clusters++;
      }
    }
    double binomial = requests * alpha * (1 - alpha);
    return clusters < 2 || binomial == 0
        ? 1
        : Math.max(1, squares * clusters / (clusters - 1) / binomial);
  }
}
