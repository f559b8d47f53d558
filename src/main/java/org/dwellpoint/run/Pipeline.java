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
import org.dwellpoint.run.spark.TaskBroadcast;
import org.dwellpoint.scope.RunScope;
import org.jspecify.annotations.Nullable;

/**
 * A run's hold on Spark, on the driver: the way from logs to forecasts that every command takes.
 */
public final class Pipeline {
  /** Enough aisles to fill the kernel's vectors, and few enough to share out a large warehouse. */
  private static final int BATCH_AISLES = 32;

  private final JavaSparkContext spark;
  private final TaskBroadcast shared;
  private final JobProgress progress;

  public Pipeline(
      JavaSparkContext spark,
      RunScope window,
      String runId,
      @Nullable Staging staging,
      Consumer<String> console) {
    this.spark = spark;
    shared = new TaskBroadcast(spark, window, runId, staging);
    progress = new JobProgress(console);
  }

  public JavaSparkContext spark() {
    return spark;
  }

  public TaskBroadcast shared() {
    return shared;
  }

  public RunScope window() {
    return shared.window();
  }

  public int cores() {
    return spark.defaultParallelism();
  }

  public Scan scan(LogPartitions logs) {
    return new Scan(this, logs);
  }

  /** Returns every aisle's forecasts, in the tasks that fitted them. */
  public JavaRDD<AisleForecast> forecasts(Scan scan) {
    return Forecasts.of(shared, scan, cores()).flatMap(List::iterator);
  }

  /** Returns every aisle's forecasts in batches, each of one warehouse, spread over all cores. */
  public JavaRDD<List<AisleForecast>> batches(Scan scan) {
    JavaRDD<List<AisleForecast>> batches =
        Forecasts.of(shared, scan, cores()).flatMap(fit -> cut(fit).iterator());
    int largest =
        window().site().warehouses().stream()
            .mapToInt(site -> site.aisles().size())
            .max()
            .orElse(0);
    if (largest <= BATCH_AISLES || (long) largest * 4 * cores() <= window().aisles()) {
      return batches;
    }
    return batches
        .map(batch -> JavaBytes.of(batch.toArray(AisleForecast[]::new)))
        .repartition(2 * cores())
        .map(batch -> Arrays.asList(JavaBytes.read(batch, AisleForecast[].class)));
  }

  /** Runs the work, showing how far the reading has come and then {@code afterReading}. */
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

  private static List<List<AisleForecast>> cut(List<AisleForecast> all) {
    return IntStream.iterate(0, from -> from < all.size(), from -> from + BATCH_AISLES)
        .mapToObj(from -> all.subList(from, Math.min(all.size(), from + BATCH_AISLES)))
        .toList();
  }
}
