package org.dwellpoint.bench;

import java.util.List;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.estimate.Forecast;
import org.dwellpoint.estimate.shares.Estimator;
import org.dwellpoint.site.ShiftRun;

/** One warehouse's history, with the true α, β and share of the crane by aisle and coming run. */
record ForecastCase(
    List<ShiftRun> past,
    List<AisleHistory> aisles,
    List<ShiftRun> coming,
    double[][] alphas,
    double[][][] betas,
    double[][] shares) {
  /** Creates a case in which every aisle has a crane of its own. */
  ForecastCase(
      List<ShiftRun> past,
      List<AisleHistory> aisles,
      List<ShiftRun> coming,
      double[][] alphas,
      double[][][] betas) {
    this(past, aisles, coming, alphas, betas, new double[0][]);
  }

  /** Root-mean-square errors of both estimators, and how often the intervals of α cover. */
  record Score(double alpha, double countsAlpha, double beta, double countsBeta, double coverage) {
    double alphaRatio() {
      return alpha / countsAlpha;
    }

    double betaRatio() {
      return beta / countsBeta;
    }
  }

  static Score score(List<ForecastCase> cases) {
    Errors pooled = new Errors();
    Errors counts = new Errors();
    for (ForecastCase site : cases) {
      pooled.add(site, Estimator.POOLED);
      counts.add(site, Estimator.COUNTS);
    }
    return new Score(
        Math.sqrt(pooled.alpha / pooled.forecasts),
        Math.sqrt(counts.alpha / counts.forecasts),
        Math.sqrt(pooled.beta / pooled.ports),
        Math.sqrt(counts.beta / counts.ports),
        pooled.covered / pooled.forecasts);
  }

  private static final class Errors {
    double alpha;
    double beta;
    double covered;
    double forecasts;
    double ports;

    void add(ForecastCase site, Estimator estimator) {
      List<List<Forecast>> all = estimator.forecast(site.past, site.aisles, site.coming);
      for (int a = 0; a < all.size(); a++) {
        for (int run = 0; run < site.coming.size(); run++) {
          Forecast forecast = all.get(a).get(run);
          double truth = site.alphas[a][run];
          alpha += Math.pow(forecast.alpha() - truth, 2);
          covered += forecast.alphaLow() <= truth && truth <= forecast.alphaHigh() ? 1 : 0;
          forecasts++;
          for (int port = 0; port < forecast.betas().length; port++) {
            beta += Math.pow(forecast.betas()[port] - site.betas[a][run][port], 2);
            ports++;
          }
        }
      }
    }
  }
}
