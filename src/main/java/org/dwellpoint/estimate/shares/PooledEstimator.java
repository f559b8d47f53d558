package org.dwellpoint.estimate.shares;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.estimate.ArrayMath;
import org.dwellpoint.estimate.Basis;
import org.dwellpoint.estimate.Forecast;

/**
 * The {@code pooled} estimator: an empirical Bayes forecast (Efron and Morris, 1975), in which a
 * quiet aisle borrows from its warehouse and recent runs weigh more. {@link ShareForecaster} gives
 * α's mean m and variance v, and the interval is m ± z√v within [0, 1]. {@link PortShares} gives β.
 * The whole model is described in docs/estimation.md.
 */
public final class PooledEstimator {
  private PooledEstimator() {}

  static List<List<Forecast>> forecast(RunSequence runs, List<AisleHistory> aisles) {
    List<ShareCounts> storing = new ArrayList<>();
    boolean logged = false;
    for (AisleHistory aisle : aisles) {
      double[] requests = new double[runs.past];
      for (int run = 0; run < runs.past; run++) {
        requests[run] = (double) aisle.requests(run);
      }
      logged |= ArrayMath.sum(requests) > 0;
      storing.add(new ShareCounts(aisle.storages(), requests, 0.5, 1));
    }
    List<List<Forecast>> forecasts = new ArrayList<>();
    if (!logged) {
      for (AisleHistory aisle : aisles) {
        Forecast forecast = Forecast.uninformed(aisle.inputPorts().size());
        forecasts.add(Collections.nCopies(runs.size - runs.past, forecast));
      }
      return forecasts;
    }
    List<ShareForecaster.Outlook> alphas = ShareForecaster.forecast(runs, List.of(storing));
    double[][][] betas = PortShares.forecast(runs, aisles);
    for (int a = 0; a < aisles.size(); a++) {
      forecasts.add(of(runs, alphas.get(a), betas[a], runs.observations(aisles.get(a))));
    }
    return forecasts;
  }

  private static List<Forecast> of(
      RunSequence runs, ShareForecaster.Outlook alphas, double[][] betas, long[] observations) {
    List<Forecast> forecasts = new ArrayList<>(betas.length);
    for (int coming = 0; coming < betas.length; coming++) {
      double alpha = alphas.probability(coming);
      double margin = Forecast.Z * Math.sqrt(alphas.variances()[coming]);
      long requests = observations[runs.shift[runs.past + coming]];
      forecasts.add(
          new Forecast(
              alpha,
              Math.max(0, alpha - margin),
              Math.min(1, alpha + margin),
              betas[coming],
              requests,
              requests > 0 ? Basis.AISLE : Basis.WAREHOUSE));
    }
    return forecasts;
  }
}
