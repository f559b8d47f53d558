package org.dwellpoint.estimate.shares;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.estimate.Forecast;
import org.dwellpoint.site.ShiftRun;

/** The ways to forecast α, β and the aisles' shares of a crane. Both are deterministic. */
public enum Estimator {
  /** Weighs recent shifts more, and borrows from other days and aisles. */
  POOLED,
  /** Plain frequencies per aisle and shift name. */
  COUNTS;

  /** Returns the word that the job file uses. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Forecasts a warehouse in which every aisle has a crane of its own. */
  public List<List<Forecast>> forecast(
      List<ShiftRun> past, List<AisleHistory> aisles, List<ShiftRun> coming) {
    return forecast(past, aisles, List.of(), coming);
  }

  /**
   * Forecasts one warehouse. The counts of unusual runs are ignored.
   *
   * @param past the runs that the histories count, in time order, also those with no request
   * @param machines for each crane, the indices of its aisles; a crane with one may be left out
   * @param coming runs on or after the last past one
   * @return forecasts by aisle, then by coming run
   */
  public List<List<Forecast>> forecast(
      List<ShiftRun> past,
      List<AisleHistory> aisles,
      List<List<Integer>> machines,
      List<ShiftRun> coming) {
    for (AisleHistory aisle : aisles) {
      if (aisle.storages().length != past.size()) {
        throw new IllegalArgumentException("Every history must count each past run.");
      }
    }
    int[] usual = IntStream.range(0, past.size()).filter(run -> !past.get(run).unusual()).toArray();
    RunSequence runs = new RunSequence(Arrays.stream(usual).mapToObj(past::get).toList(), coming);
    List<AisleHistory> learned =
        usual.length == past.size()
            ? aisles
            : aisles.stream().map(aisle -> aisle.select(usual)).toList();
    List<List<Forecast>> forecasts =
        this == POOLED
            ? PooledEstimator.forecast(runs, learned)
            : FrequencyEstimator.forecast(runs, learned);
    return new AisleShares(runs, learned, machines).addTo(forecasts, this);
  }
}
