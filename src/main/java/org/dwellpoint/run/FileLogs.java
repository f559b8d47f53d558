package org.dwellpoint.run;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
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
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.source.CsvChunk;
import org.dwellpoint.ingest.source.FileSplitter;
import org.dwellpoint.ingest.source.LogFiles;
import org.dwellpoint.ingest.source.LogPart;
import org.dwellpoint.ingest.source.LogPortion;
import org.dwellpoint.ingest.source.LogSample;
import org.dwellpoint.ingest.source.ReadableLog;
import org.dwellpoint.ingest.source.UnexpectedFile;
import org.dwellpoint.io.ParallelRequests;
import org.dwellpoint.run.spark.JavaBytes;
import org.dwellpoint.run.spark.TaskBroadcast;
import org.dwellpoint.scope.RunScope;
import org.jspecify.annotations.Nullable;

/** Looks into a job's log files and deals their contents out to tasks of even size. */
final class FileLogs {
  /** Up to this many files are looked into sooner by the driver than through Spark. */
  private static final int FEW = 64;

  /** Spark's own setting for how much of a file one task reads. */
  private static final String TASK_BYTES = "spark.files.maxPartitionBytes";

  private static final long LEAST_TASK_BYTES = 4L << 20;

  /** Keeps the description of a task well below the megabyte at which Spark warns. */
  private static final int MOST_ITEMS_PER_TASK = 4_000;

  private final RunInputs inputs;
  private final Supplier<Pipeline> started;
  private List<LogLayout> tableLayouts = List.of();
  private @Nullable SettledLogs allSettled;

  private interface FileStep<T, R> extends BiFunction<T, Configuration, R>, Serializable {}

  private record SettledLogs(List<ReadableLog> logs, List<DwellException> problems) {}

  /** Spark is not asked for until it is needed. */
  FileLogs(RunInputs inputs, Supplier<Pipeline> started) {
    this.inputs = inputs;
    this.started = started;
  }

  /**
   * Names the layouts of the logs that Spark reads as tables. A column that the job needs may be in
   * one of those.
   */
  FileLogs beside(List<LogLayout> tables) {
    tableLayouts = tables;
    return this;
  }

  /**
   * Hands the logs to some work, and returns its result. Most files are opened only by that work.
   * If one of them is not as a sample suggested, the work is started again after a look into every
   * file, so it must publish nothing.
   */
  <T> T read(Function<LogPartitions, T> work) {
    if (allSettled == null) {
      LogSample sample = new LogSample(inputs.files(), inputs.scope(), this::describe);
      SettledLogs found = settle(sample.described());
      if (sample.isComplete()) {
        allSettled = found;
      } else if (problems(found).isEmpty()) {
        try {
          return work.apply(spread(found.logs(), sample));
        } catch (DwellException e) {
          if (!UnexpectedFile.caused(e)) {
            throw e;
          }
        }
      }
    }
    return work.apply(requireReadable().spread());
  }

  /** Looks into every file, and returns those that can be read. */
  List<ReadableLog> logs() {
    return allSettled().logs();
  }

  /** Looks into every file, and reports together all that cannot be read. */
  FileLogs requireReadable() {
    List<DwellException> problems = problems(allSettled());
    if (!problems.isEmpty()) {
      throw DwellException.all(problems);
    }
    return this;
  }

  /** Looks into every file, and deals out those that can be read. */
  LogPartitions spread() {
    return spread(logs(), null);
  }

  private LogPartitions spread(List<ReadableLog> logs, @Nullable LogSample sample) {
    Pipeline pipeline = started.get();
    RunScope scope = pipeline.scope();
    long total =
        logs.stream().mapToLong(log -> log.file().work()).sum()
            + (sample == null ? 0 : sample.unseenWork());
    long most = pipeline.spark().getConf().getSizeAsBytes(TASK_BYTES, "256m");
    // Each task that counts sends a sample of the whole site, so large files go to fewer tasks.
    long mostCounted =
        sample == null ? pipeline.spark().getConf().getSizeAsBytes(TASK_BYTES, "1g") : most;
    long taskBytes = Math.min(most, Math.max(LEAST_TASK_BYTES, total / pipeline.cores() + 1));
    List<CsvChunk> chunks = FileSplitter.chunks(logs, taskBytes, pipeline.broadcast().hadoop());
    List<CsvChunk.ChunkSurvey> surveys =
        onExecutors(chunks, CsvChunk.class, CsvChunk::survey, CsvChunk.ChunkSurvey.class);
    boolean numbered = logs.stream().anyMatch(log -> log.file().layout().isNumbered());
    List<LogPortion> portions = new ArrayList<>(FileSplitter.of(logs, surveys, taskBytes, scope));
    if (sample != null) {
      portions.addAll(sample.unseen(FileSplitter.sliceBytes(taskBytes), numbered));
    }
    return new LogPartitions(
        deal(
            portions.stream().filter(one -> !one.layout().needsOrder(scope)).toList(), mostCounted),
        deal(portions.stream().filter(one -> one.layout().needsOrder(scope)).toList(), most),
        numbered);
  }

  private SettledLogs allSettled() {
    if (allSettled == null) {
      allSettled = settle(describe(inputs.files()));
    }
    return allSettled;
  }

  private static SettledLogs settle(List<LogFiles.Described> described) {
    List<DwellException> problems = new ArrayList<>();
    return new SettledLogs(LogFiles.settle(described, problems::add), problems);
  }

  private List<DwellException> problems(SettledLogs found) {
    List<LogLayout> layouts = new ArrayList<>(tableLayouts);
    found.logs().forEach(log -> layouts.add(log.file().layout()));
    return found.problems().isEmpty() && !layouts.isEmpty()
        ? LogLayout.unmetRequests(inputs.scope().job(), layouts).stream().toList()
        : found.problems();
  }

  private List<LogFiles.Described> describe(List<LogFiles.Listed> files) {
    if (files.size() > FEW) {
      return onExecutors(
          files, LogFiles.Listed.class, LogFiles::describe, LogFiles.Described.class);
    }
    try (ParallelRequests requests = new ParallelRequests()) {
      return requests.map(files, file -> LogFiles.describe(file, inputs.hadoop()));
    } catch (IOException interrupted) {
      throw new UncheckedIOException(interrupted);
    }
  }

  /** Gives each portion, largest first, to the task with the least work so far. */
  private JavaRDD<LogPart> deal(List<LogPortion> portions, long mostPerTask) {
    Pipeline pipeline = started.get();
    if (portions.isEmpty()) {
      return pipeline.spark().emptyRDD();
    }
    long[] sizes = portions.stream().mapToLong(LogPortion::work).toArray();
    int tasks =
        Math.min(
            portions.size(),
            pipeline.tasks(Arrays.stream(sizes).sum(), LEAST_TASK_BYTES, mostPerTask));
    long[] work = new long[tasks];
    List<List<LogPortion>> byTask = new ArrayList<>();
    PriorityQueue<Integer> idlest =
        new PriorityQueue<>(Comparator.comparingLong(task -> work[task]));
    for (int task = 0; task < tasks; task++) {
      byTask.add(new ArrayList<>());
      idlest.add(task);
    }
    IntStream.range(0, sizes.length)
        .boxed()
        .sorted(Comparator.comparingLong(portion -> -sizes[portion]))
        .forEachOrdered(
            portion -> {
              int task = idlest.remove();
              byTask.get(task).add(portions.get(portion));
              work[task] += sizes[portion];
              idlest.add(task);
            });
    return parallelize(byTask, LogPortion.class)
        .flatMap(LogPortion::parts)
        .map(FileLogs::unlessKilled);
  }

  /** Spark only marks the tasks of a failed job. Left alone, they would hold up a fresh start. */
  private static LogPart unlessKilled(LogPart part) {
    if (TaskContext.get().isInterrupted()) {
      throw new TaskKilledException("The job has ended");
    }
    return part;
  }

  /** Takes a step for each item, and keeps the order. */
  private <T extends Serializable, R extends Serializable> List<R> onExecutors(
      List<T> items, Class<T> from, FileStep<T, R> step, Class<R> to) {
    if (items.isEmpty()) {
      return List.of();
    }
    Pipeline pipeline = started.get();
    TaskBroadcast run = pipeline.broadcast();
    int tasks =
        Math.min(items.size(), Math.max(4 * pipeline.cores(), items.size() / MOST_ITEMS_PER_TASK));
    List<List<T>> byTask =
        IntStream.range(0, tasks)
            .mapToObj(task -> items.subList(cut(items, task, tasks), cut(items, task + 1, tasks)))
            .toList();
    // A task's results are packed together, so that what they share is written once.
    JavaRDD<byte[]> results =
        parallelize(byTask, from)
            .map(item -> step.apply(item, run.hadoop()))
            .mapPartitions(
                own -> {
                  ArrayList<R> all = new ArrayList<>();
                  own.forEachRemaining(all::add);
                  return List.of(JavaBytes.of(all.toArray(Serializable[]::new))).iterator();
                });
    return JavaBytes.readAll(
            pipeline.collect(results, "Looking into the log files"), Serializable[].class)
        .stream()
        .map(to::cast)
        .toList();
  }

  private static int cut(List<?> items, int task, int tasks) {
    return (int) ((long) items.size() * task / tasks);
  }

  /** Returns an RDD with one partition for each list. */
  private <T> JavaRDD<T> parallelize(
      List<? extends List<? extends Serializable>> byTask, Class<T> type) {
    List<byte[]> packed =
        byTask.stream().map(own -> JavaBytes.of(own.toArray(Serializable[]::new))).toList();
    return started
        .get()
        .spark()
        .parallelize(packed, packed.size())
        .flatMap(
            own ->
                Arrays.stream(JavaBytes.read(own, Serializable[].class))
                    .map(type::cast)
                    .iterator());
  }
}
