package org.dwellpoint.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.source.CsvChunk;
import org.dwellpoint.ingest.source.FileSplit;
import org.dwellpoint.ingest.source.FileSplitter;
import org.dwellpoint.ingest.source.LogFiles;
import org.dwellpoint.ingest.source.LogPart;
import org.dwellpoint.ingest.source.ReadableLog;
import org.dwellpoint.run.spark.JavaBytes;
import org.dwellpoint.run.spark.TaskBroadcast;
import org.dwellpoint.scope.RunScope;

/** Looks into a job's log files and deals their contents out to tasks of even size. */
final class FileLogs {
  /** Fewer files than this are looked into sooner by the driver than through Spark. */
  private static final int FEW = 32;

  /** Spark's own setting for how much of a file one task reads. */
  private static final String TASK_BYTES = "spark.files.maxPartitionBytes";

  private static final long LEAST_TASK_BYTES = 4L << 20;

  private final RunInputs inputs;
  private final Supplier<Pipeline> started;
  private final List<ReadableLog> logs;
  private final List<DwellException> problems = new ArrayList<>();
  private List<LogLayout> others = List.of();

  private interface Step<T, R> extends BiFunction<T, Configuration, R>, Serializable {}

  /** Looks into every file, asking for Spark only if there are many. */
  FileLogs(RunInputs inputs, Supplier<Pipeline> started) {
    this.inputs = inputs;
    this.started = started;
    List<LogFiles.Listed> listed = inputs.files();
    List<LogFiles.Described> described =
        each(
            listed,
            listed.size() > FEW,
            LogFiles.Listed.class,
            LogFiles::describe,
            LogFiles.Described.class);
    logs = LogFiles.settle(described, problems::add);
  }

  /** Names the layouts of the job's other logs, which count where the job needs some column. */
  FileLogs beside(List<LogLayout> tables) {
    others = tables;
    return this;
  }

  /**
   * Hands the logs to some work, and returns its result. If the work throws because a file is not
   * as expected, it is started again, so it must publish nothing.
   */
  <T> T read(Function<LogPartitions, T> work) {
    return work.apply(requireReadable().spread());
  }

  /** Returns the files that can be read. */
  List<ReadableLog> logs() {
    return logs;
  }

  /** Reports together all the files that cannot be read. */
  FileLogs requireReadable() {
    List<LogLayout> layouts = new ArrayList<>(others);
    logs.forEach(log -> layouts.add(log.file().layout()));
    if (problems.isEmpty() && !layouts.isEmpty()) {
      LogLayout.unmetRequests(inputs.window().job(), layouts).ifPresent(problems::add);
    }
    if (!problems.isEmpty()) {
      throw DwellException.all(problems);
    }
    return this;
  }

  LogPartitions spread() {
    Pipeline pipeline = started.get();
    RunScope window = pipeline.window();
    long total = logs.stream().mapToLong(log -> log.file().work()).sum();
    long most = pipeline.spark().getConf().getSizeAsBytes(TASK_BYTES, "256m");
    long taskBytes = Math.min(most, Math.max(LEAST_TASK_BYTES, total / pipeline.cores() + 1));
    List<CsvChunk> chunks = FileSplitter.chunks(logs, taskBytes, pipeline.shared().hadoop());
    List<CsvChunk.Survey> surveys =
        each(chunks, !chunks.isEmpty(), CsvChunk.class, CsvChunk::survey, CsvChunk.Survey.class);
    List<FileSplit> splits = FileSplitter.of(logs, surveys, taskBytes, window);
    return new LogPartitions(
        deal(
            splits.stream().filter(split -> !split.layout().needsOrder(window)).toList(),
            taskBytes),
        deal(
            splits.stream().filter(split -> split.layout().needsOrder(window)).toList(), taskBytes),
        logs.stream().anyMatch(log -> log.file().layout().isNumbered()));
  }

  /** Gives each split, largest first, to the task with the least work so far. */
  private JavaRDD<LogPart> deal(List<FileSplit> splits, long taskBytes) {
    Pipeline pipeline = started.get();
    if (splits.isEmpty()) {
      return pipeline.spark().emptyRDD();
    }
    long total = splits.stream().mapToLong(FileSplit::work).sum();
    long wanted =
        Math.max(Math.min(pipeline.cores(), total / LEAST_TASK_BYTES), (total - 1) / taskBytes + 1);
    int cores = pipeline.cores();
    long inWholeWaves = wanted < cores ? wanted : (wanted + cores - 1) / cores * cores;
    int tasks = (int) Math.max(1, Math.min(splits.size(), inWholeWaves));
    long[] work = new long[tasks];
    List<List<FileSplit>> hands = new ArrayList<>();
    PriorityQueue<Integer> idlest =
        new PriorityQueue<>(Comparator.comparingLong(task -> work[task]));
    for (int task = 0; task < tasks; task++) {
      hands.add(new ArrayList<>());
      idlest.add(task);
    }
    for (FileSplit split :
        splits.stream().sorted(Comparator.comparingLong(FileSplit::work).reversed()).toList()) {
      int task = idlest.remove();
      hands.get(task).add(split);
      work[task] += split.work();
      idlest.add(task);
    }
    return parallelize(hands, LogPart.class);
  }

  /** Takes a step for each item, on the driver or on the executors, and keeps the order. */
  private <T extends Serializable, R extends Serializable> List<R> each(
      List<T> items, boolean onExecutors, Class<T> from, Step<T, R> step, Class<R> to) {
    if (!onExecutors) {
      return items.stream().map(item -> step.apply(item, inputs.hadoop())).toList();
    }
    Pipeline pipeline = started.get();
    TaskBroadcast shared = pipeline.shared();
    int tasks = Math.min(items.size(), 4 * pipeline.cores());
    List<List<T>> hands =
        IntStream.range(0, tasks)
            .mapToObj(task -> items.subList(cut(items, task, tasks), cut(items, task + 1, tasks)))
            .toList();
    JavaRDD<byte[]> results =
        parallelize(hands, from).map(item -> JavaBytes.of(step.apply(item, shared.hadoop())));
    return pipeline.collect(results, "Looking into the log files").stream()
        .map(result -> JavaBytes.read(result, to))
        .toList();
  }

  private static int cut(List<?> items, int task, int tasks) {
    return (int) ((long) items.size() * task / tasks);
  }

  /** Returns an RDD with one partition for each list. */
  private <T> JavaRDD<T> parallelize(
      List<? extends List<? extends Serializable>> hands, Class<T> type) {
    List<byte[]> packed =
        hands.stream().map(hand -> JavaBytes.of(hand.toArray(Serializable[]::new))).toList();
    return started
        .get()
        .spark()
        .parallelize(packed, packed.size())
        .flatMap(
            hand ->
                Arrays.stream(JavaBytes.read(hand, Serializable[].class))
                    .map(type::cast)
                    .iterator());
  }
}
