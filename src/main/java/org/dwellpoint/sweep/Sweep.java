package org.dwellpoint.sweep;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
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
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Shift;
import scala.Tuple2;

/**
 * The sweep, as one Spark job. Only forecasts are shuffled; each task expands its part of the grid.
 */
public final class Sweep implements Run.Work<LayoutRanking> {
  private static final long TASK_ROWS = 8_000_000;
  private static final long LEAST_TASK_ROWS = 100_000;

  private final SweepGrid grid;
  private final long size;

  /** Some configurations of one aisle in all of its shifts. */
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
    TaskBroadcast shared = pipeline.shared();
    KernelUsage kernels = new KernelUsage(pipeline.spark());
    List<StagedFile> parts = new ArrayList<>();
    LayoutRanking ranking = new LayoutRanking(grid);
    JavaRDD<byte[]> written =
        write(shared, grid, kernels, pipeline.forecasts(scan), tasks(pipeline));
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
        shared.staging().sweep(shared.hadoop(), pipeline.window().warehouseNames(), parts);
    return new Run.Staged<>(List.of(file), file.rows(), kernels, ranking, List.of());
  }

  private int tasks(Pipeline pipeline) {
    long waves = (size - 1) / (TASK_ROWS * pipeline.cores()) + 1;
    long tasks = Math.min(waves * pipeline.cores(), (size - 1) / LEAST_TASK_ROWS + 1);
    // The best few of an aisle are chosen in one task, so that only they are written.
    return (int) (grid.keepBest() == null ? tasks : Math.min(tasks, pipeline.window().aisles()));
  }

  private static JavaRDD<byte[]> write(
      TaskBroadcast shared,
      SweepGrid grid,
      KernelUsage kernels,
      JavaRDD<AisleForecast> forecasts,
      int tasks) {
    JavaPairRDD<Integer, byte[]> stretches =
        forecasts.flatMapToPair(
            forecast -> deal(shared.window(), grid, forecast, tasks).iterator());
    return kernels
        .watch(Rdds.groupEveryKey(stretches, tasks, tasks))
        .map(task -> JavaBytes.of(write(shared, grid, task._1(), task._2())));
  }

  /** Lays all aisles' configurations end to end, and gives each task an equal length of them. */
  private static List<Tuple2<Integer, byte[]>> deal(
      RunScope scope, SweepGrid grid, AisleForecast forecast, int tasks) {
    long each = grid.configurations().longValueExact();
    long unit = grid.keepBest() == null ? 1 : each;
    long perTask = ((each / unit * scope.aisles() - 1) / tasks + 1) * unit;
    long first = forecast.aisle() * each;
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
      TaskBroadcast shared, SweepGrid grid, int task, List<byte[]> stretches) {
    try (SweepWriter writer = shared.staging().sweepPart(shared.hadoop())) {
      SweepTask sweeper = new SweepTask(shared.window(), grid, writer::write);
      stretches.stream()
          .map(packed -> JavaBytes.read(packed, Stretch.class))
          .sorted(Comparator.comparingInt(Stretch::aisle))
          .forEach(
              stretch ->
                  stretch
                      .shifts()
                      .forEach(shift -> sweeper.sweep(shift, stretch.from(), stretch.to())));
      return new Part(task, writer.finish(), sweeper.ranking());
    }
  }
}
