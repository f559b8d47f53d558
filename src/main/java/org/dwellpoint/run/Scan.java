package org.dwellpoint.run;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.count.AisleAggregator;
import org.dwellpoint.ingest.count.AisleCounts;
import org.dwellpoint.ingest.count.AisleLog;
import org.dwellpoint.ingest.count.PackedRequests;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.run.spark.JavaBytes;
import org.dwellpoint.run.spark.PartitionAccumulator;
import org.dwellpoint.run.spark.Rdds;
import org.dwellpoint.run.spark.TaskBroadcast;
import org.dwellpoint.scope.RunScope;
import scala.Tuple2;

/** The one reading of a run's logs. Nothing happens until an action needs its RDDs. */
public final class Scan {
  /**
   * With more tasks than this, an aisle's counts are merged before its warehouse's are gathered.
   */
  private static final int MANY_TASKS = 32;

  private final TaskBroadcast shared;
  private final LogPartitions logs;
  private final PartitionAccumulator<ScanTask.Result> counted;
  private final PartitionAccumulator<ScanTask.Result> kept;
  private final PartitionAccumulator<RowTally> sorted;
  private final JavaPairRDD<Integer, List<byte[]>> blocks;

  Scan(Pipeline pipeline, LogPartitions logs) {
    this.shared = pipeline.shared();
    this.logs = logs;
    counted = new PartitionAccumulator<>(pipeline.spark());
    kept = new PartitionAccumulator<>(pipeline.spark());
    sorted = new PartitionAccumulator<>(pipeline.spark());
    // Twice the reading tasks, as requests take more room here than in a Parquet file.
    int forRequests = 2 * Math.max(pipeline.cores(), logs.ordered().getNumPartitions());
    RunScope window = shared.window();
    int partitions = Math.max(forRequests, window.aisles() / 2_000 * window.origins());
    blocks = Rdds.groupEveryKey(keep(shared, logs, kept), shared.window().aisles(), partitions);
  }

  /** Returns each aisle's requests as the blocks that {@link PackedRequests#inOrder} takes. */
  public JavaPairRDD<Integer, List<byte[]>> blocks() {
    return blocks;
  }

  /** Returns packed {@link AisleCounts}, keyed by {@link Forecasts#key}. */
  JavaPairRDD<Integer, byte[]> counts() {
    JavaPairRDD<Integer, byte[]> straight = count(shared, logs, counted);
    boolean anyInOrder = logs.ordered().getNumPartitions() > 0;
    return anyInOrder ? straight.union(countInOrder(shared, blocks, sorted)) : straight;
  }

  /** Returns what became of the rows, once an action has run. */
  public RowTally tally() {
    RowTally total = new RowTally(shared.window().warehouses());
    results().forEach(result -> total.merge(result.tally()));
    sorted.values().forEach(total::merge);
    return total;
  }

  List<StagedFile> rejects() {
    return results().flatMap(result -> Stream.ofNullable(result.rejects())).toList();
  }

  /** Returns how far the reading has come, or {@code next} once it is done. */
  String state(String next) {
    long tasks = (long) logs.counted().getNumPartitions() + logs.ordered().getNumPartitions();
    long done = results().count();
    long rows = results().mapToLong(result -> result.tally().read()).sum();
    return done < tasks
        ? String.format(Locale.ROOT, "Reading the logs: %d%%, %,d rows", 100 * done / tasks, rows)
        : String.format(Locale.ROOT, "Read %,d rows. %s", rows, next);
  }

  private Stream<ScanTask.Result> results() {
    return Stream.concat(counted.values().stream(), kept.values().stream());
  }

  private static JavaPairRDD<Integer, byte[]> keep(
      TaskBroadcast shared, LogPartitions logs, PartitionAccumulator<ScanTask.Result> ledger) {
    boolean numbered = logs.numbered();
    JavaRDD<AisleAggregator.Part<PackedRequests>> parts =
        logs.ordered()
            .mapPartitionsWithIndex(
                (task, own) ->
                    new ScanTask<>(
                        shared,
                        task,
                        own,
                        AisleAggregator.keeping(shared.window(), numbered),
                        ledger),
                false);
    return parts.mapToPair(part -> new Tuple2<>(part.aisle(), part.value().toBytes()));
  }

  private static JavaPairRDD<Integer, byte[]> count(
      TaskBroadcast shared, LogPartitions logs, PartitionAccumulator<ScanTask.Result> ledger) {
    JavaRDD<AisleAggregator.Part<AisleCounts>> parts =
        logs.counted()
            .mapPartitionsWithIndex(
                (task, own) ->
                    new ScanTask<>(
                        shared, task, own, AisleAggregator.counting(shared.window()), ledger),
                false);
    JavaPairRDD<Integer, byte[]> byAisle =
        parts.mapToPair(part -> new Tuple2<>(part.aisle(), JavaBytes.of(part.value())));
    int tasks = logs.counted().getNumPartitions();
    if (tasks > MANY_TASKS) {
      byAisle =
          byAisle.groupByKey(Math.min(shared.window().aisles(), tasks / 4)).mapValues(Scan::merged);
    }
    return byAisle.mapToPair(
        counts -> new Tuple2<>(Forecasts.key(shared.window(), counts._1(), 0), counts._2()));
  }

  private static byte[] merged(Iterable<byte[]> parts) {
    Iterator<AisleCounts> counts =
        Rdds.map(parts.iterator(), part -> JavaBytes.read(part, AisleCounts.class));
    AisleCounts sum = counts.next();
    counts.forEachRemaining(sum::merge);
    return JavaBytes.of(sum);
  }

  private static JavaPairRDD<Integer, byte[]> countInOrder(
      TaskBroadcast shared,
      JavaPairRDD<Integer, List<byte[]>> blocks,
      PartitionAccumulator<RowTally> ledger) {
    JavaRDD<List<AisleCounts>> byAisle =
        blocks.mapPartitionsWithIndex(
            (task, aisles) -> {
              RunScope window = shared.window();
              RowTally tally = ledger.enterAtEnd(task, new RowTally(window.warehouses()));
              return Rdds.map(
                  aisles,
                  aisle -> {
                    AisleLog log =
                        new AisleLog(window, aisle._1(), PackedRequests.inOrder(aisle._2(), tally));
                    log.account(tally);
                    return log.countsByDay();
                  });
            },
            false);
    return byAisle
        .flatMap(List::iterator)
        .mapToPair(
            counts ->
                new Tuple2<>(
                    Forecasts.key(shared.window(), counts.aisle(), counts.day()),
                    JavaBytes.of(counts)));
  }
}
