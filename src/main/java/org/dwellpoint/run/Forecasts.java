package org.dwellpoint.run;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.estimate.Forecast;
import org.dwellpoint.estimate.cells.CellCounts;
import org.dwellpoint.estimate.cells.RetrievalEstimator;
import org.dwellpoint.ingest.count.AisleCounts;
import org.dwellpoint.run.spark.JavaBytes;
import org.dwellpoint.run.spark.Rdds;
import org.dwellpoint.run.spark.TaskBroadcast;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.dwellpoint.site.Aisle;
import org.jspecify.annotations.Nullable;

/** Brings each warehouse's counts to one task, which fits the estimators. */
final class Forecasts {
  private Forecasts() {}

  /** Numbers the fits: one for each warehouse and each day that is planned from its own history. */
  static int key(RunScope window, int aisle, int day) {
    return day * window.warehouses() + window.warehouseOf(aisle);
  }

  /** Returns the forecasts of every aisle, as one list for each fit. */
  static JavaRDD<List<AisleForecast>> of(TaskBroadcast shared, Scan scan, int cores) {
    RunScope window = shared.window();
    int fits = window.warehouses() * window.origins();
    int partitions = Math.max(2 * cores, window.aisles() / 1_000 * window.origins());
    return Rdds.groupEveryKey(scan.counts(), fits, partitions)
        .map(fit -> fit(shared.window(), fit._1(), fit._2()));
  }

  private static List<AisleForecast> fit(RunScope window, int key, List<byte[]> parts) {
    int warehouse = key % window.warehouses();
    int day = key / window.warehouses();
    int first = window.firstAisle(warehouse);
    List<Aisle> aisles = window.warehouse(warehouse).aisles();
    ShiftTimeline.History past = window.timeline(warehouse).history(day);

    List<AisleCounts> counts = new ArrayList<>();
    for (int i = 0; i < aisles.size(); i++) {
      counts.add(new AisleCounts(window, first + i, past));
    }
    for (byte[] packed : parts) {
      AisleCounts part = JavaBytes.read(packed, AisleCounts.class);
      counts.get(part.aisle() - first).merge(part);
    }
    List<AisleHistory> histories = new ArrayList<>();
    List<@Nullable CellCounts> cells = new ArrayList<>();
    for (int i = 0; i < aisles.size(); i++) {
      histories.add(counts.get(i).history(aisles.get(i)));
      cells.add(counts.get(i).cells());
    }

    List<List<Forecast>> shifts =
        window.job().estimator().forecast(past.runs(), histories, window.coming(warehouse, day));
    List<double @Nullable []> locations = RetrievalEstimator.estimate(aisles, cells);
    List<AisleForecast> forecasts = new ArrayList<>();
    for (int i = 0; i < aisles.size(); i++) {
      forecasts.add(
          new AisleForecast(first + i, day, List.copyOf(shifts.get(i)), locations.get(i)));
    }
    return forecasts;
  }
}
