package org.dwellpoint.run;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.dwellpoint.output.store.Staging;
import org.dwellpoint.run.spark.JavaBytes;
import org.dwellpoint.run.spark.JobProgress;
import org.dwellpoint.run.spark.Parallelism;
import org.dwellpoint.run.spark.Rdds;
import org.dwellpoint.run.spark.TaskBroadcast;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.solve.Objective;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The Spark steps from logs to forecasts, which every command shares. It lives on the driver. */
public final class Pipeline {
  /** Enough to fill the kernel's vectors, and few enough to share out a large warehouse. */
  private static final int BATCH_MACHINES = 32;

  private final JavaSparkContext spark;
  private final TaskBroadcast broadcast;
  private final Parallelism parallelism;
  private final JobProgress progress;

  public Pipeline(
      JavaSparkContext spark,
      RunScope scope,
      String runId,
      @Nullable Staging staging,
      Consumer<String> console) {
    this.spark = spark;
    parallelism = Parallelism.of(spark);
    broadcast = new TaskBroadcast(spark, scope, runId, staging);
    progress = new JobProgress(console);
  }

  public JavaSparkContext spark() {
    return spark;
  }

  public TaskBroadcast broadcast() {
    return broadcast;
  }

  public RunScope scope() {
    return broadcast.scope();
  }

  /** Returns how many tasks are assumed to run at once; see {@link Parallelism}. */
  public int cores() {
    return parallelism.cores();
  }

  /** Returns how many tasks a step should have; see {@link Parallelism#tasks}. */
  public int tasks(long work, long leastPerTask, long mostPerTask) {
    return parallelism.tasks(work, leastPerTask, mostPerTask);
  }

  public Scan scan(LogPartitions logs) {
    return new Scan(this, logs);
  }

  /** Returns every aisle's forecasts, in the tasks that fitted them. */
  public JavaRDD<AisleForecast> forecasts(Scan scan) {
    return fits(scan, Scan.Extra.NOTHING)
        .flatMap(List::iterator)
        .flatMap(machine -> machine.aisles().iterator());
  }

  /** Returns every machine's forecasts, and has the scan check the model against the log. */
  public JavaRDD<MachineForecast> checkedForecasts(Scan scan) {
    return fits(scan, Scan.Extra.MODEL_CHECK).flatMap(List::iterator);
  }

  /**
   * Returns every machine's forecasts with the evidence for its dwell rules. They come in batches,
   * each of one warehouse, spread over all cores.
   */
  public JavaRDD<List<MachineForecast>> batches(Scan scan) {
    boolean learns = scope().job().objective() != Objective.WORST_CASE;
    JavaRDD<List<MachineForecast>> batches =
        fits(scan, learns ? Scan.Extra.RULE_EVIDENCE : Scan.Extra.NOTHING)
            .flatMap(fit -> cut(fit).iterator());
    int largest =
        scope().site().warehouses().stream().mapToInt(site -> site.aisles().size()).max().orElse(0);
    if (largest <= BATCH_MACHINES || (long) largest * 4 * cores() <= scope().aisles()) {
      return batches;
    }
    TaskBroadcast run = broadcast;
    int all = scope().machines().count() / BATCH_MACHINES + scope().warehouses();
    return Rdds.spread(
            batches.mapToPair(
                batch ->
                    new Tuple2<>(
                        number(run.scope(), batch.get(0)),
                        JavaBytes.of(batch.toArray(MachineForecast[]::new)))),
            Math.min(all, 2 * cores()))
        .map(batch -> Arrays.asList(JavaBytes.read(batch, MachineForecast[].class)));
  }

  /** Runs the work, showing how far the reading has come and then the text {@code afterReading}. */
  public List<byte[]> collect(JavaRDD<byte[]> results, Scan scan, String afterReading) {
    return progress.collect(results, () -> scan.state(afterReading));
  }

  /** Runs the work for what it tallies and shuffles, and collects nothing. */
  public void complete(JavaRDD<byte[]> work, Scan scan, String afterReading) {
    progress.collect(work.filter(result -> false), () -> scan.state(afterReading));
  }

  List<byte[]> collect(JavaRDD<byte[]> results, String activity) {
    return progress.collect(results, () -> activity);
  }

  private JavaRDD<List<MachineForecast>> fits(Scan scan, Scan.Extra extra) {
    return Forecasts.of(broadcast, scan.counts(extra), cores());
  }

  /** Numbers the batches so that those of one warehouse go to different tasks. */
  private static int number(RunScope scope, MachineForecast first) {
    return first.machine() / BATCH_MACHINES + first.warehouse(scope);
  }

  private static List<List<MachineForecast>> cut(List<MachineForecast> all) {
    return IntStream.iterate(0, from -> from < all.size(), from -> from + BATCH_MACHINES)
        .mapToObj(from -> all.subList(from, Math.min(all.size(), from + BATCH_MACHINES)))
        .toList();
  }
}
