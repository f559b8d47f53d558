package org.dwellpoint.estimate.shares;

import java.util.List;
import java.util.Locale;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.estimate.Forecast;
import org.dwellpoint.site.ShiftRun;

/** The ways to forecast α and β. Both are deterministic. */
public enum Estimator {
  /** Weighs recent shifts more, and borrows from other days and aisles. */
  POOLED,
  /** Plain frequencies per aisle and shift name. */
  COUNTS;

  /** Returns the word that the job file uses. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Forecasts one warehouse.
   *
   * @param past the runs that the histories count, in time order, also those with no request
   * @param coming runs on or after the last past one
   * @return forecasts by aisle, then by coming run
   */
  public List<List<Forecast>> forecast(
      List<ShiftRun> past, List<AisleHistory> aisles, List<ShiftRun> coming) {
    for (AisleHistory aisle : aisles) {
      if (aisle.storages().length != past.size()) {
        throw new IllegalArgumentException("Every history must count each past run.");
      }
    }
    RunSequence runs = new RunSequence(past, coming);
    return this == POOLED
        ? PooledEstimator.forecast(runs, aisles)
        : FrequencyEstimator.forecast(runs, aisles);
  }
}
