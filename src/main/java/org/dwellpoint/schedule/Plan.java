package org.dwellpoint.schedule;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.output.store.Staging;
import org.dwellpoint.output.table.AisleRow;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.run.AisleForecast;
import org.dwellpoint.run.MachineForecast;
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

/**
 * The main job, as one Spark job: scan, fit, solve and make the lists, and then one task to write
 * each file. The files are numbered in the order of publishing: each day's rules and then its
 * schedule, and last the aisles table.
 */
public final class Plan {
  private Plan() {}

  private record Written(int number, StagedFile file, PlanSummary summary)
      implements Serializable {}

  /** An aisle's row without the aisle, which every task has already. */
  private record Learned(int aisle, AisleRow.@Nullable RetrievalMap retrievals)
      implements Serializable {}

  /** What a batch sends to the task that writes the aisles table. */
  private record AislesPiece(List<Learned> aisles, RulesSummary rules) implements Serializable {}

  /** Stages each day's rules and schedule, and the aisles table. */
  public static Run.Staged<PlanSummary> stage(Pipeline pipeline, Scan scan) {
    TaskBroadcast broadcast = pipeline.broadcast();
    KernelUsage kernels = new KernelUsage(pipeline.spark());
    List<LocalDate> days = pipeline.scope().days();
    JavaPairRDD<Integer, byte[]> pieces =
        kernels
            .watch(pipeline.batches(scan))
            .flatMapToPair(batch -> solve(broadcast, days, batch).iterator());
    // An odd number of tasks, so that each gets files of both tables.
    JavaRDD<byte[]> written =
        Rdds.groupEveryKey(pieces, 2 * days.size() + 1, 2 * pipeline.cores() + 1)
            .map(file -> JavaBytes.of(write(broadcast, days, file._1(), file._2())));

    List<Written> files =
        pipeline.collect(written, scan, "Estimating and solving").stream()
            .map(packed -> JavaBytes.read(packed, Written.class))
            .sorted(Comparator.comparingInt(Written::number))
            .toList();
    PlanSummary summary = new PlanSummary();
    files.forEach(file -> summary.merge(file.summary()));
    return new Run.Staged<>(
        files.stream().map(Written::file).toList(), summary.rows(), kernels, summary, List.of());
  }

  private static List<Tuple2<Integer, byte[]>> solve(
      TaskBroadcast broadcast, List<LocalDate> days, List<MachineForecast> batch) {
    RunScope scope = broadcast.scope();
    PlannedBatch planned = new PlannedBatch(scope, batch, broadcast.runId());
    List<Tuple2<Integer, byte[]>> pieces = new ArrayList<>();
    planned
        .packedLists()
        .forEach((day, lists) -> pieces.add(new Tuple2<>(2 * days.indexOf(day), lists)));
    for (Tuple2<Integer, byte[]> day :
        Rdds.byDay(planned.scheduleRows(), days, ScheduleRow::shiftDate, ScheduleRow[]::new)) {
      pieces.add(new Tuple2<>(2 * day._1() + 1, day._2()));
    }
    List<Learned> aisles =
        batch.stream()
            .flatMap(machine -> machine.aisles().stream())
            .map(forecast -> learned(scope, forecast))
            .toList();
    pieces.add(
        new Tuple2<>(2 * days.size(), JavaBytes.of(new AislesPiece(aisles, planned.summary()))));
    return pieces;
  }

  private static Learned learned(RunScope scope, AisleForecast forecast) {
    Grid grid = scope.aisle(forecast.aisle()).rack().grid();
    double[] cells = forecast.cells();
    return new Learned(
        forecast.aisle(), grid == null || cells == null ? null : RetrievalMaps.of(grid, cells));
  }

  private static Written write(
      TaskBroadcast broadcast, List<LocalDate> days, int number, List<byte[]> pieces) {
    PlanSummary summary = new PlanSummary();
    if (number == 2 * days.size()) {
      return new Written(number, writeAisles(broadcast, pieces, summary), summary);
    }
    LocalDate day = days.get(number / 2);
    Set<String> warehouses = broadcast.scope().warehousesOn(day);
    Staging staging = broadcast.staging();
    if (number % 2 == 0) {
      List<RuleRow> rows = PackedLists.rows(broadcast.scope(), pieces, broadcast.runId());
      return new Written(
          number, staging.rules(broadcast.hadoop(), day, warehouses, rows.iterator()), summary);
    }
    List<ScheduleRow> rows = JavaBytes.readAll(pieces, ScheduleRow[].class);
    rows.forEach(summary::add);
    return new Written(
        number, staging.schedule(broadcast.hadoop(), day, warehouses, rows.iterator()), summary);
  }

  private static StagedFile writeAisles(
      TaskBroadcast broadcast, List<byte[]> pieces, PlanSummary summary) {
    RunScope scope = broadcast.scope();
    List<AisleRow> rows = new ArrayList<>();
    for (byte[] packed : pieces) {
      AislesPiece piece = JavaBytes.read(packed, AislesPiece.class);
      summary.rules().merge(piece.rules());
      for (Learned learned : piece.aisles()) {
        String warehouse = scope.warehouse(scope.warehouseOf(learned.aisle())).name();
        rows.add(
            new AisleRow(
                warehouse, scope.aisle(learned.aisle()), learned.retrievals(), broadcast.runId()));
      }
    }
    return broadcast.staging().aisles(broadcast.hadoop(), scope.warehouseNames(), rows.iterator());
  }
}
