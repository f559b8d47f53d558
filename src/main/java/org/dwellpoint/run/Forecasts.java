package org.dwellpoint.run;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.estimate.Forecast;
import org.dwellpoint.estimate.cells.CellCounts;
import org.dwellpoint.estimate.cells.RetrievalEstimator;
import org.dwellpoint.ingest.count.AisleCounts;
import org.dwellpoint.ingest.count.RuleEvidence;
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
  static int key(RunScope scope, int aisle, int day) {
    return day * scope.warehouses() + scope.warehouseOf(aisle);
  }

  /** Returns the forecasts of every machine, as one list for each fit. */
  static JavaRDD<List<MachineForecast>> of(
      TaskBroadcast broadcast, JavaPairRDD<Integer, byte[]> counts, int cores) {
    RunScope scope = broadcast.scope();
    int fits = scope.warehouses() * scope.origins();
    int partitions = Math.max(2 * cores, scope.aisles() / 1_000 * scope.origins());
    return Rdds.groupEveryKey(counts, fits, partitions)
        .map(fit -> fit(broadcast.scope(), fit._1(), fit._2()));
  }

  private static List<MachineForecast> fit(RunScope scope, int key, List<byte[]> parts) {
    int warehouse = key % scope.warehouses();
    int day = key / scope.warehouses();
    int firstAisle = scope.firstAisle(warehouse);
    List<Aisle> aisles = scope.warehouse(warehouse).aisles();
    ShiftTimeline.History past = scope.timeline(warehouse).history(day);

    List<AisleCounts> counts = new ArrayList<>();
    for (int i = 0; i < aisles.size(); i++) {
      counts.add(new AisleCounts(scope, firstAisle + i, past));
    }
    for (byte[] packed : parts) {
      AisleCounts part = JavaBytes.read(packed, AisleCounts.class);
      counts.get(part.aisle() - firstAisle).merge(part);
    }
    List<AisleHistory> histories = new ArrayList<>();
    List<@Nullable CellCounts> cells = new ArrayList<>();
    for (int i = 0; i < aisles.size(); i++) {
      histories.add(counts.get(i).history(aisles.get(i)));
      cells.add(counts.get(i).cells());
    }

    List<List<Integer>> machines = scope.warehouse(warehouse).aislesByMachine();
    List<List<Forecast>> shifts =
        scope
            .job()
            .estimator()
            .forecast(past.runs(), histories, machines, scope.coming(warehouse, day));
    List<double @Nullable []> locations = RetrievalEstimator.estimate(aisles, cells);
    List<MachineForecast> forecasts = new ArrayList<>();
    int machine = scope.machines().firstMachine(warehouse);
    for (List<Integer> members : machines) {
      List<AisleForecast> own = new ArrayList<>();
      for (int i : members) {
        own.add(
            new AisleForecast(firstAisle + i, day, List.copyOf(shifts.get(i)), locations.get(i)));
      }
      RuleEvidence evidence =
          RuleEvidence.of(scope, past, members.stream().map(counts::get).toList());
      forecasts.add(new MachineForecast(machine++, own, evidence));
    }
    return forecasts;
  }
}
