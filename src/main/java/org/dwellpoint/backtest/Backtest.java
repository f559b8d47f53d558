package org.dwellpoint.backtest;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.diagnose.ModelCheck;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.count.MachineLog;
import org.dwellpoint.job.Job;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.output.table.BacktestColumns;
import org.dwellpoint.output.table.BacktestRow;
import org.dwellpoint.output.table.ModelCheckRow;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.run.MachineForecast;
import org.dwellpoint.run.Pipeline;
import org.dwellpoint.run.Run;
import org.dwellpoint.run.Scan;
import org.dwellpoint.run.spark.JavaBytes;
import org.dwellpoint.run.spark.KernelUsage;
import org.dwellpoint.run.spark.PartitionAccumulator;
import org.dwellpoint.run.spark.Rdds;
import org.dwellpoint.run.spark.TaskBroadcast;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.score.Policy;
import org.dwellpoint.score.ReplayTotals;
import org.dwellpoint.score.Score;
import org.dwellpoint.solve.Objective;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The backtest, as one Spark job. The logs are read once and shuffled by machine. The shuffle is
 * read twice: to count each day's history for the estimators, and to replay under their forecasts.
 */
public final class Backtest {
  /** The prices of driving at which the rules are replayed beside the job's own, in s/m. */
  private static final List<Double> PRICES = List.of(0.0, 0.05, 0.1, 0.2);

  private Backtest() {}

  /** What a backtest found. */
  public record Result(ReplayTotals totals, Score score, ModelCheck check) {
    /** Returns the policy that the cranes follow today, if their task durations show it. */
    public @Nullable Policy currentPolicy() {
      return Policy.withKey(check.waiting().key());
    }

    /** Returns the seconds a request that the recommended policy saves against another. */
    public double gainOver(Policy policy) {
      return totals.mean(policy) - totals.mean(totals.recommendation().policy());
    }
  }

  private record Written(int day, StagedFile file, ReplayTotals totals) implements Serializable {}

  /** Stages the backtest's days, and the check of the model against the log. */
  public static Run.Staged<Result> stage(Pipeline pipeline, Scan scan) {
    TaskBroadcast broadcast = pipeline.broadcast();
    KernelUsage kernels = new KernelUsage(pipeline.spark());
    PartitionAccumulator<Score> scores = new PartitionAccumulator<>(pipeline.spark());
    List<LocalDate> days = pipeline.scope().days();
    List<Double> prices = prices(pipeline.scope().job());

    JavaPairRDD<Integer, byte[]> forecasts =
        pipeline
            .checkedForecasts(scan)
            .mapToPair(forecast -> new Tuple2<>(forecast.machine(), JavaBytes.of(forecast)));
    JavaRDD<List<BacktestRow>> byMachine =
        Rdds.beside(scan.blocks(), forecasts)
            .mapPartitionsWithIndex(
                (task, machines) -> {
                  Score score = scores.enterAtEnd(task, new Score(prices));
                  return Rdds.map(machines, machine -> replay(broadcast, machine, score));
                },
                false);
    JavaPairRDD<Integer, byte[]> pieces =
        kernels
            .watch(byMachine)
            .flatMapToPair(
                rows ->
                    Rdds.byDay(rows, days, BacktestRow::shiftDate, BacktestRow[]::new).iterator());
    JavaRDD<byte[]> written =
        Rdds.groupEveryKey(pieces, days.size(), 2 * pipeline.cores())
            .map(file -> JavaBytes.of(write(broadcast, days, file._1(), file._2())));

    List<StagedFile> files = new ArrayList<>();
    ReplayTotals totals = new ReplayTotals();
    for (Written day :
        pipeline.collect(written, scan, "Planning each day and replaying it").stream()
            .map(packed -> JavaBytes.read(packed, Written.class))
            .sorted(Comparator.comparingInt(Written::day))
            .toList()) {
      files.add(day.file());
      totals.merge(day.totals());
    }
    long rows = files.stream().mapToLong(StagedFile::rows).sum();
    Score score = new Score(prices);
    scores.values().forEach(score::merge);
    ModelCheck check = scan.modelCheck();
    files.add(writeCheck(broadcast, check));
    List<RunRow.Warning> warnings = new ArrayList<>(score.warnings());
    check
        .warnings()
        .forEach(
            doubt ->
                warnings.add(new RunRow.Warning(doubt.warehouse(), doubt.kind(), doubt.message())));
    return new Run.Staged<>(files, rows, kernels, new Result(totals, score, check), warnings);
  }

  /** Under the worst-case objective no price changes the lists, so there is no trade to show. */
  private static List<Double> prices(Job job) {
    Stream<Double> others =
        job.objective() == Objective.WORST_CASE ? Stream.empty() : PRICES.stream();
    return Stream.concat(others, Stream.of(job.rules().travelPrice())).distinct().sorted().toList();
  }

  private static List<BacktestRow> replay(TaskBroadcast broadcast, Rdds.Both machine, Score score) {
    RunScope scope = broadcast.scope();
    List<MachineForecast> days =
        machine.right().stream()
            .map(packed -> JavaBytes.read(packed, MachineForecast.class))
            .sorted(Comparator.comparingInt(MachineForecast::day))
            .toList();
    // The rows were tallied when they were counted.
    MachineLog log = new MachineLog(scope, machine.key(), machine.left(), new RowTally(0));
    return new Replay(scope, scope.machines().machine(machine.key()), log, score)
        .run(days, broadcast.runId());
  }

  private static Written write(
      TaskBroadcast broadcast, List<LocalDate> days, int index, List<byte[]> pieces) {
    LocalDate day = days.get(index);
    List<BacktestRow> rows = new ArrayList<>(JavaBytes.readAll(pieces, BacktestRow[].class));
    // Sums of doubles depend on their order, and the pieces arrive in any.
    rows.sort(BacktestColumns.ORDER);
    ReplayTotals totals = new ReplayTotals();
    totals.addDay(rows);
    Set<String> warehouses = broadcast.scope().warehousesOn(day);
    return new Written(
        index,
        broadcast.staging().backtest(broadcast.hadoop(), day, warehouses, rows.iterator()),
        totals);
  }

  private static StagedFile writeCheck(TaskBroadcast broadcast, ModelCheck check) {
    Iterator<ModelCheckRow> rows =
        check.aisles().stream().map(fit -> ModelCheckRow.of(fit, broadcast.runId())).iterator();
    return broadcast
        .staging()
        .modelCheck(broadcast.hadoop(), broadcast.scope().warehouseNames(), rows);
  }
}
