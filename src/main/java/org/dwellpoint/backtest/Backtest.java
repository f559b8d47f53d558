package org.dwellpoint.backtest;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.count.AisleLog;
import org.dwellpoint.ingest.count.PackedRequests;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.output.table.BacktestRow;
import org.dwellpoint.run.AisleForecast;
import org.dwellpoint.run.Pipeline;
import org.dwellpoint.run.Run;
import org.dwellpoint.run.Scan;
import org.dwellpoint.run.spark.JavaBytes;
import org.dwellpoint.run.spark.KernelUsage;
import org.dwellpoint.run.spark.PartitionAccumulator;
import org.dwellpoint.run.spark.Rdds;
import org.dwellpoint.run.spark.TaskBroadcast;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.score.Score;
import scala.Tuple2;

/**
 * The backtest, as one Spark job. The logs are read once and shuffled by aisle. The shuffle is read
 * twice: to count each day's history for the estimators, and to replay under their forecasts.
 */
public final class Backtest {
  private Backtest() {}

  /** Stages the backtest's days. */
  public static Run.Staged<Score> stage(Pipeline pipeline, Scan scan) {
    TaskBroadcast shared = pipeline.shared();
    KernelUsage kernels = new KernelUsage(pipeline.spark());
    PartitionAccumulator<Score> scores = new PartitionAccumulator<>(pipeline.spark());
    List<LocalDate> days = pipeline.window().days();

    JavaPairRDD<Integer, byte[]> forecasts =
        pipeline
            .forecasts(scan)
            .mapToPair(forecast -> new Tuple2<>(forecast.aisle(), JavaBytes.of(forecast)));
    JavaRDD<List<BacktestRow>> byAisle =
        Rdds.beside(scan.blocks(), forecasts)
            .mapPartitionsWithIndex(
                (task, aisles) -> {
                  Score score = scores.enterAtEnd(task, new Score());
                  return Rdds.map(
                      aisles,
                      aisle -> replay(shared, aisle.key(), aisle.left(), aisle.right(), score));
                },
                false);
    JavaPairRDD<Integer, byte[]> pieces =
        kernels
            .watch(byAisle)
            .flatMapToPair(
                rows ->
                    Rdds.byDay(rows, days, BacktestRow::shiftDate, BacktestRow[]::new).iterator());
    JavaRDD<byte[]> written =
        Rdds.groupEveryKey(pieces, days.size(), 2 * pipeline.cores())
            .map(file -> JavaBytes.of(write(shared, days.get(file._1()), file._2())));

    List<StagedFile> files =
        pipeline.collect(written, scan, "Planning each day and replaying it").stream()
            .map(packed -> JavaBytes.read(packed, StagedFile.class))
            .toList();
    Score total = new Score();
    scores.values().forEach(total::merge);

    return new Run.Staged<>(
        files, files.stream().mapToLong(StagedFile::rows).sum(), kernels, total, total.warnings());
  }

  private static List<BacktestRow> replay(
      TaskBroadcast shared, int aisle, List<byte[]> blocks, List<byte[]> forecasts, Score score) {
    RunScope window = shared.window();
    List<ShiftPlan> plans =
        forecasts.stream()
            .map(packed -> JavaBytes.read(packed, AisleForecast.class))
            .sorted(Comparator.comparingInt(AisleForecast::day))
            .flatMap(forecast -> ShiftPlan.of(forecast.problem(window)).stream())
            .toList();
    AisleLog log = new AisleLog(window, aisle, PackedRequests.inOrder(blocks, new RowTally(0)));
    return new Replay(window, aisle, log, score).run(plans, shared.runId());
  }

  private static StagedFile write(TaskBroadcast shared, LocalDate day, List<byte[]> pieces) {
    List<BacktestRow> rows = JavaBytes.readAll(pieces, BacktestRow[].class);
    return shared
        .staging()
        .backtest(shared.hadoop(), day, shared.window().warehousesOn(day), rows.iterator());
  }
}
