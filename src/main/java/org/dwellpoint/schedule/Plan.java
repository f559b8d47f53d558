package org.dwellpoint.schedule;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.output.table.AisleRow;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.run.AisleForecast;
import org.dwellpoint.run.Pipeline;
import org.dwellpoint.run.Run;
import org.dwellpoint.run.Scan;
import org.dwellpoint.run.spark.JavaBytes;
import org.dwellpoint.run.spark.KernelUsage;
import org.dwellpoint.run.spark.Rdds;
import org.dwellpoint.run.spark.TaskBroadcast;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Grid;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The main job, as one Spark job: scan, fit and solve, then one task to write each day's file. */
public final class Plan {
  private Plan() {}

  private record Written(StagedFile file, PlanSummary summary) implements Serializable {}

  /** An aisle's row without the aisle, which every task has already. */
  private record Learned(int aisle, AisleRow.@Nullable RetrievalMap retrievals)
      implements Serializable {}

  /** Stages the schedule's days and the aisles table. */
  public static Run.Staged<PlanSummary> stage(Pipeline pipeline, Scan scan) {
    TaskBroadcast shared = pipeline.shared();
    KernelUsage kernels = new KernelUsage(pipeline.spark());
    // The files are numbered by day; the one after the last day is the aisles table.
    List<LocalDate> days = pipeline.window().days();
    JavaPairRDD<Integer, byte[]> pieces =
        kernels
            .watch(pipeline.batches(scan))
            .flatMapToPair(batch -> solve(shared, days, batch).iterator());
    JavaRDD<byte[]> written =
        Rdds.groupEveryKey(pieces, days.size() + 1, 2 * pipeline.cores())
            .map(
                file ->
                    JavaBytes.of(
                        file._1() < days.size()
                            ? writeDay(shared, days.get(file._1()), file._2())
                            : writeAisles(shared, file._2())));

    List<StagedFile> files = new ArrayList<>();
    PlanSummary summary = new PlanSummary();
    for (byte[] packed : pipeline.collect(written, scan, "Estimating and solving")) {
      Written one = JavaBytes.read(packed, Written.class);
      files.add(one.file());
      summary.merge(one.summary());
    }
    return new Run.Staged<>(files, summary.rows(), kernels, summary, List.of());
  }

  private static List<Tuple2<Integer, byte[]>> solve(
      TaskBroadcast shared, List<LocalDate> days, List<AisleForecast> batch) {
    RunScope window = shared.window();
    List<ScheduleRow> rows = ScheduleRows.of(window, batch, shared.runId());
    List<Tuple2<Integer, byte[]>> pieces =
        new ArrayList<>(Rdds.byDay(rows, days, ScheduleRow::shiftDate, ScheduleRow[]::new));
    Learned[] learned =
        batch.stream().map(forecast -> learned(window, forecast)).toArray(Learned[]::new);
    pieces.add(new Tuple2<>(days.size(), JavaBytes.of(learned)));
    return pieces;
  }

  private static Learned learned(RunScope window, AisleForecast forecast) {
    Grid grid = window.aisle(forecast.aisle()).rack().grid();
    double[] cells = forecast.cells();
    return new Learned(
        forecast.aisle(), grid == null || cells == null ? null : RetrievalMaps.of(grid, cells));
  }

  private static Written writeDay(TaskBroadcast shared, LocalDate day, List<byte[]> pieces) {
    List<ScheduleRow> rows = JavaBytes.readAll(pieces, ScheduleRow[].class);
    PlanSummary summary = new PlanSummary();
    rows.forEach(summary::add);
    return new Written(
        shared
            .staging()
            .schedule(shared.hadoop(), day, shared.window().warehousesOn(day), rows.iterator()),
        summary);
  }

  private static Written writeAisles(TaskBroadcast shared, List<byte[]> pieces) {
    RunScope window = shared.window();
    List<AisleRow> rows = new ArrayList<>();
    for (Learned learned : JavaBytes.readAll(pieces, Learned[].class)) {
      String warehouse = window.warehouse(window.warehouseOf(learned.aisle())).name();
      rows.add(
          new AisleRow(
              warehouse, window.aisle(learned.aisle()), learned.retrievals(), shared.runId()));
    }
    return new Written(
        shared.staging().aisles(shared.hadoop(), window.warehouseNames(), rows.iterator()),
        new PlanSummary());
  }
}
