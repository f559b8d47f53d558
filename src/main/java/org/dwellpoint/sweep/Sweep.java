package org.dwellpoint.sweep;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.DwellException;
import org.dwellpoint.Limits;
import org.dwellpoint.job.SweepGrid;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.output.store.SweepWriter;
import org.dwellpoint.run.AisleForecast;
import org.dwellpoint.run.Pipeline;
import org.dwellpoint.run.Run;
import org.dwellpoint.run.Scan;
import org.dwellpoint.run.spark.JavaBytes;
import org.dwellpoint.run.spark.KernelUsage;
import org.dwellpoint.run.spark.Rdds;
import org.dwellpoint.run.spark.TaskBroadcast;
import org.dwellpoint.scope.MachineIndex;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Shift;
import scala.Tuple2;

/**
 * The sweep, as one Spark job. Only forecasts are shuffled; each task expands its part of the grid.
 */
public final class Sweep implements Run.Work<LayoutRanking> {
  private static final long TASK_ROWS = 8_000_000;
  private static final long LEAST_TASK_ROWS = 100_000;
  private static final int MOST_TASKS = 20_000;

  /** About how many rows of an aisle with its own crane take as long as one of a shared crane. */
  private static final long SHARED_CRANE_COST = 100;

  private final SweepGrid grid;
  private final long size;

  /**
   * The configurations numbered from {@code from} to before {@code to}, for one aisle in all its
   * shifts.
   */
  private record Stretch(int aisle, List<MeanDemand> shifts, long from, long to)
      implements Serializable {}

  private record Part(int task, StagedFile file, LayoutRanking ranking) implements Serializable {}

  private Sweep(SweepGrid grid, long size) {
    this.grid = grid;
    this.size = size;
  }

  /** Returns the job's sweep, or refuses one that is missing or absurdly large. */
  public static Sweep of(RunScope scope) {
    SweepGrid grid = scope.job().sweep();
    if (grid == null) {
      throw DwellException.configuration(
          "The job has no sweep.",
          "Add one to the job file, such as 'sweep: {speed_x_mps: [2, 3, 4], alpha: {from: 0, to: 1, step: 0.1}}'.");
    }
    long shifts =
        scope.site().warehouses().stream()
            .mapToLong(
                site ->
                    site.aisles().size()
                        * site.calendar().shifts().stream().map(Shift::name).distinct().count())
            .sum();
    BigInteger size = grid.configurations().multiply(BigInteger.valueOf(shifts));
    long limit = grid.keepBest() == null ? Limits.SWEEP_ROWS : Limits.SWEEP_SOLVES;
    if (size.compareTo(BigInteger.valueOf(limit)) > 0) {
      throw DwellException.configuration(
          String.format(
              Locale.ROOT,
              "The sweep has %,d configurations for each of %,d aisle shifts: %,d in all.",
              grid.configurations(),
              shifts,
              size),
          String.format(
              Locale.ROOT,
              "Take larger steps. The limit is %,d, or %,d with keep_best.",
              Limits.SWEEP_ROWS,
              Limits.SWEEP_SOLVES));
    }
    return new Sweep(grid, size.longValueExact());
  }

  @Override
  public Run.Staged<LayoutRanking> stage(Pipeline pipeline, Scan scan) {
    TaskBroadcast broadcast = pipeline.broadcast();
    KernelUsage kernels = new KernelUsage(pipeline.spark());
    List<StagedFile> parts = new ArrayList<>();
    LayoutRanking ranking = new LayoutRanking(grid);
    JavaRDD<byte[]> written =
        write(broadcast, grid, kernels, pipeline.forecasts(scan), tasks(pipeline));
    pipeline
        .collect(written, scan, String.format(Locale.ROOT, "Solving %,d configurations", size))
        .stream()
        .map(packed -> JavaBytes.read(packed, Part.class))
        .sorted(Comparator.comparingInt(Part::task))
        .forEach(
            part -> {
              parts.add(part.file());
              ranking.merge(part.ranking());
            });
    StagedFile file =
        broadcast.staging().sweep(broadcast.hadoop(), pipeline.scope().warehouseNames(), parts);
    return new Run.Staged<>(List.of(file), file.rows(), kernels, ranking, List.of());
  }

  private int tasks(Pipeline pipeline) {
    MachineIndex machines = pipeline.scope().machines();
    long work = machines.anyShared() ? size * SHARED_CRANE_COST : size;
    long tasks = Math.min(pipeline.tasks(work, LEAST_TASK_ROWS, TASK_ROWS), MOST_TASKS);
    // The best few of a crane are chosen in one task, so that only they are written.
    return (int) (grid.keepBest() == null ? tasks : Math.min(tasks, machines.count()));
  }

  private static JavaRDD<byte[]> write(
      TaskBroadcast broadcast,
      SweepGrid grid,
      KernelUsage kernels,
      JavaRDD<AisleForecast> forecasts,
      int tasks) {
    JavaPairRDD<Integer, byte[]> stretches =
        forecasts.flatMapToPair(
            forecast -> deal(broadcast.scope(), grid, forecast, tasks).iterator());
    return kernels
        .watch(Rdds.groupEveryKey(stretches, tasks, tasks))
        .map(task -> JavaBytes.of(write(broadcast, grid, task._1(), task._2())));
  }

  /** Lays all cranes' configurations end to end, and gives each task an equal length of them. */
  private static List<Tuple2<Integer, byte[]>> deal(
      RunScope scope, SweepGrid grid, AisleForecast forecast, int tasks) {
    long each = grid.configurations().longValueExact();
    long unit = grid.keepBest() == null ? 1 : each;
    long perTask = ((each / unit * scope.machines().count() - 1) / tasks + 1) * unit;
    long first = scope.machines().machineOf(forecast.aisle()) * each;
    List<MeanDemand> shifts = MeanDemand.of(scope, forecast);
    List<Tuple2<Integer, byte[]>> dealt = new ArrayList<>();
    for (long task = first / perTask; task * perTask < first + each; task++) {
      Stretch stretch =
          new Stretch(
              forecast.aisle(),
              shifts,
              Math.max(0, task * perTask - first),
              Math.min(each, (task + 1) * perTask - first));
      dealt.add(new Tuple2<>((int) task, JavaBytes.of(stretch)));
    }
    return dealt;
  }

  private static Part write(
      TaskBroadcast broadcast, SweepGrid grid, int task, List<byte[]> stretches) {
    try (SweepWriter writer = broadcast.staging().sweepPart(broadcast.hadoop())) {
      SweepTask sweeper = new SweepTask(broadcast.scope(), grid, writer::write);
      MachineIndex machines = broadcast.scope().machines();
      stretches.stream()
          .map(packed -> JavaBytes.read(packed, Stretch.class))
          .sorted(Comparator.comparingInt(Stretch::aisle))
          .collect(groupingBy(own -> machines.machineOf(own.aisle()), TreeMap::new, toList()))
          .values()
          .forEach(aisles -> sweep(sweeper, aisles));
      return new Part(task, writer.finish(), sweeper.ranking());
    }
  }

  /** Sweeps one crane, whose aisles all have the same stretch and the same shifts. */
  private static void sweep(SweepTask sweeper, List<Stretch> aisles) {
    Stretch first = aisles.get(0);
    for (int i = 0; i < first.shifts().size(); i++) {
      int shift = i;
      sweeper.sweep(
          aisles.stream().map(own -> own.shifts().get(shift)).toList(), first.from(), first.to());
    }
  }
}
