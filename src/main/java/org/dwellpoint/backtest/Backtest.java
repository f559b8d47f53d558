package org.dwellpoint.backtest;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.ingest.AisleLog;
import org.dwellpoint.ingest.Tally;
import org.dwellpoint.ingest.Tasks;
import org.dwellpoint.ingest.Window;
import org.dwellpoint.publish.BacktestRow;
import org.dwellpoint.publish.StagedFile;
import org.dwellpoint.run.AisleForecast;
import org.dwellpoint.run.Kernels;
import org.dwellpoint.run.Ledger;
import org.dwellpoint.run.Packed;
import org.dwellpoint.run.Pipeline;
import org.dwellpoint.run.Rdds;
import org.dwellpoint.run.Run;
import org.dwellpoint.run.Scan;
import org.dwellpoint.run.Shared;
import scala.Tuple2;

/**
 * The backtest, as one Spark job. The logs are read once and shuffled by aisle. The shuffle is read
 * twice: to count each day's history for the estimators, and to replay under their forecasts.
 */
public final class Backtest {
  private Backtest() {}

  /** Stages the backtest's days. */
  public static Run.Staged<Score> stage(Pipeline pipeline, Scan scan) {
    Shared shared = pipeline.shared();
    Kernels kernels = new Kernels(pipeline.spark());
    Ledger<Score> scores = new Ledger<>(pipeline.spark());
    List<LocalDate> days = pipeline.window().days();

    JavaPairRDD<Integer, byte[]> forecasts =
        pipeline
            .forecasts(scan)
            .mapToPair(forecast -> new Tuple2<>(forecast.aisle(), Packed.of(forecast)));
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
            .map(file -> Packed.of(write(shared, days.get(file._1()), file._2())));

    List<StagedFile> files =
        pipeline.collect(written, scan, "Planning each day and replaying it").stream()
            .map(packed -> Packed.read(packed, StagedFile.class))
            .toList();
    Score total = new Score();
    scores.values().forEach(total::merge);

    return new Run.Staged<>(
        files, files.stream().mapToLong(StagedFile::rows).sum(), kernels, total, total.warnings());
  }

  private static List<BacktestRow> replay(
      Shared shared, int aisle, List<byte[]> blocks, List<byte[]> forecasts, Score score) {
    Window window = shared.window();
    List<ShiftPlan> plans =
        forecasts.stream()
            .map(packed -> Packed.read(packed, AisleForecast.class))
            .sorted(Comparator.comparingInt(AisleForecast::day))
            .flatMap(forecast -> ShiftPlan.of(forecast.problem(window)).stream())
            .toList();
    AisleLog log = new AisleLog(window, aisle, Tasks.inOrder(blocks, new Tally(0)));
    return new Replay(window, aisle, log, score).run(plans, shared.runId());
  }

  private static StagedFile write(Shared shared, LocalDate day, List<byte[]> pieces) {
    List<BacktestRow> rows = Packed.readAll(pieces, BacktestRow[].class);
    return shared
        .staging()
        .backtest(shared.hadoop(), day, shared.window().warehousesOn(day), rows.iterator());
  }
}
