package org.dwellpoint.run;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.diagnose.ModelCheck;
import org.dwellpoint.diagnose.TripSampler;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.count.AisleAggregator;
import org.dwellpoint.ingest.count.AisleCounts;
import org.dwellpoint.ingest.count.MachineLog;
import org.dwellpoint.ingest.count.MachineTasks;
import org.dwellpoint.ingest.count.PackedRequests;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.rules.MachineLayout;
import org.dwellpoint.run.spark.JavaBytes;
import org.dwellpoint.run.spark.PartitionAccumulator;
import org.dwellpoint.run.spark.Rdds;
import org.dwellpoint.run.spark.TaskBroadcast;
import org.dwellpoint.scope.MachineIndex;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Machine;
import scala.Tuple2;

/** The one reading of a run's logs. Nothing happens until an action needs its RDDs. */
public final class Scan {
  /**
   * With more tasks than this, an aisle's counts are merged before its warehouse's are gathered.
   */
  private static final int MANY_TASKS = 32;

  private final TaskBroadcast broadcast;
  private final LogPartitions logs;

  // What the tasks report: those that count as they read, those that keep requests to be put in
  // order, and those that then do so.
  private final PartitionAccumulator<ScanTask.TaskResult> counted;
  private final PartitionAccumulator<ScanTask.TaskResult> kept;
  private final PartitionAccumulator<RowTally> sorted;
  private final PartitionAccumulator<ModelCheck> checks;
  private final JavaPairRDD<Integer, List<byte[]>> blocks;

  /** What is gathered beside the counts. */
  enum Extra {
    NOTHING,
    /** What the dwell rules learn from; see {@link RuleEvidence}. */
    RULE_EVIDENCE,
    /** See {@link #modelCheck}. */
    MODEL_CHECK
  }

  Scan(Pipeline pipeline, LogPartitions logs) {
    this.broadcast = pipeline.broadcast();
    this.logs = logs;
    counted = new PartitionAccumulator<>(pipeline.spark());
    kept = new PartitionAccumulator<>(pipeline.spark());
    sorted = new PartitionAccumulator<>(pipeline.spark());
    checks = new PartitionAccumulator<>(pipeline.spark());
    // Twice the reading tasks, as requests take more room here than in a Parquet file.
    int forRequests = 2 * Math.max(pipeline.cores(), logs.ordered().getNumPartitions());
    RunScope scope = broadcast.scope();
    int partitions = Math.max(forRequests, scope.aisles() / 2_000 * scope.origins());
    blocks = Rdds.groupEveryKey(keep(broadcast, logs, kept), scope.machines().count(), partitions);
  }

  /** Returns each machine's requests as the blocks that a {@link MachineLog} takes. */
  public JavaPairRDD<Integer, List<byte[]>> blocks() {
    return blocks;
  }

  /** Returns packed {@link AisleCounts}, keyed by {@link Forecasts#key}, and checks the model. */
  JavaPairRDD<Integer, byte[]> counts() {
    return counts(Extra.MODEL_CHECK);
  }

  /** Returns packed {@link AisleCounts}, keyed by {@link Forecasts#key}. */
  JavaPairRDD<Integer, byte[]> counts(Extra extra) {
    JavaPairRDD<Integer, byte[]> straight =
        count(broadcast, logs, extra == Extra.RULE_EVIDENCE, counted);
    boolean anyInOrder = logs.ordered().getNumPartitions() > 0;
    return anyInOrder
        ? straight.union(countInOrder(broadcast, blocks, extra, sorted, checks))
        : straight;
  }

  /** Returns how the logged task durations compare with the tables, once an action has checked. */
  public ModelCheck modelCheck() {
    ModelCheck total = new ModelCheck();
    checks.values().forEach(total::merge);
    return total;
  }

  /** Returns what became of the rows, once an action has run. */
  public RowTally tally() {
    RowTally total = new RowTally(broadcast.scope().warehouses());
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

  private Stream<ScanTask.TaskResult> results() {
    return Stream.concat(counted.values().stream(), kept.values().stream());
  }

  private static JavaPairRDD<Integer, byte[]> keep(
      TaskBroadcast broadcast,
      LogPartitions logs,
      PartitionAccumulator<ScanTask.TaskResult> results) {
    boolean numbered = logs.numbered();
    JavaRDD<AisleAggregator.AisleShare<PackedRequests>> parts =
        logs.ordered()
            .mapPartitionsWithIndex(
                (task, own) ->
                    new ScanTask<>(
                        broadcast,
                        task,
                        own,
                        AisleAggregator.keeping(broadcast.scope(), numbered),
                        results),
                false);
    return parts.mapToPair(
        part -> {
          MachineIndex machines = broadcast.scope().machines();
          return new Tuple2<>(
              machines.machineOf(part.aisle()),
              MachineTasks.block(machines, part.aisle(), part.value()));
        });
  }

  private static JavaPairRDD<Integer, byte[]> count(
      TaskBroadcast broadcast,
      LogPartitions logs,
      boolean sampling,
      PartitionAccumulator<ScanTask.TaskResult> results) {
    JavaRDD<AisleAggregator.AisleShare<AisleCounts>> parts =
        logs.counted()
            .mapPartitionsWithIndex(
                (task, own) ->
                    new ScanTask<>(
                        broadcast,
                        task,
                        own,
                        AisleAggregator.counting(broadcast.scope(), sampling),
                        results),
                false);
    JavaPairRDD<Integer, byte[]> byAisle =
        parts.mapToPair(part -> new Tuple2<>(part.aisle(), JavaBytes.of(part.value())));
    int tasks = logs.counted().getNumPartitions();
    if (tasks > MANY_TASKS) {
      byAisle =
          byAisle
              .groupByKey(Math.min(broadcast.scope().aisles(), tasks / 4))
              .mapValues(Scan::merged);
    }
    return byAisle.mapToPair(
        counts -> new Tuple2<>(Forecasts.key(broadcast.scope(), counts._1(), 0), counts._2()));
  }

  private static byte[] merged(Iterable<byte[]> parts) {
    Iterator<AisleCounts> counts =
        Rdds.map(parts.iterator(), part -> JavaBytes.read(part, AisleCounts.class));
    AisleCounts sum = counts.next();
    counts.forEachRemaining(sum::merge);
    return JavaBytes.of(sum);
  }

  private static JavaPairRDD<Integer, byte[]> countInOrder(
      TaskBroadcast broadcast,
      JavaPairRDD<Integer, List<byte[]>> blocks,
      Extra extra,
      PartitionAccumulator<RowTally> tallies,
      PartitionAccumulator<ModelCheck> checks) {
    JavaRDD<List<AisleCounts>> byMachine =
        blocks.mapPartitionsWithIndex(
            (task, machines) -> {
              RunScope scope = broadcast.scope();
              RowTally tally = tallies.enterAtEnd(task, new RowTally(scope.warehouses()));
              ModelCheck check = checks.enterAtEnd(task, new ModelCheck());
              return Rdds.map(
                  machines,
                  own -> {
                    Machine machine = scope.machines().machine(own._1());
                    MachineLog log = new MachineLog(scope, own._1(), own._2(), tally);
                    log.account(tally);
                    if (extra == Extra.MODEL_CHECK) {
                      check.merge(check(scope, machine, log));
                    }
                    return countsByDay(scope, machine, log, extra);
                  });
            },
            false);
    return byMachine
        .flatMap(List::iterator)
        .mapToPair(
            counts ->
                new Tuple2<>(
                    Forecasts.key(broadcast.scope(), counts.aisle(), counts.day()),
                    JavaBytes.of(counts)));
  }

  /** Returns each aisle's counts for each day that is planned from a history of its own. */
  private static List<AisleCounts> countsByDay(
      RunScope scope, Machine machine, MachineLog log, Extra extra) {
    List<AisleCounts> counts = new ArrayList<>();
    for (int day = 0; day < scope.origins(); day++) {
      counts.addAll(
          extra == Extra.RULE_EVIDENCE
              ? log.countsWithEvidence(day, new MachineLayout(machine))
              : log.counts(day));
    }
    return counts;
  }

  private static ModelCheck check(RunScope scope, Machine machine, MachineLog log) {
    TripSampler sampler = new TripSampler(machine, scope.aisles());
    Request request = new Request();
    for (int task = 0; task < log.tasks().size(); task++) {
      log.tasks().read(task, request);
      sampler.add(log.tasks().aisle(task), request);
    }
    return sampler.check(scope.warehouse(log.warehouse()).name(), scope.job().idleAfterS());
  }
}
