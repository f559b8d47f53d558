package org.dwellpoint.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.dwellpoint.rules.StopTimes;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.solve.Demand;
import org.dwellpoint.solve.Model;
import org.dwellpoint.solve.Objective;
import org.dwellpoint.solve.Problem;
import org.dwellpoint.solve.Solution;
import org.dwellpoint.solve.Solver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The discrete model and the dwell rules' stop times under JMH, on one miniload aisle whose figures
 * src/test/c/discrete.c repeats. {@link KernelBenchmarks} runs it.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 750, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 20, time = 75, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class KernelDiscreteLoops {
  private static final int BAYS = 72;
  private static final int LEVELS = 20;
  private static final int DEMANDS = 64;
  private static final Aisle AISLE =
      new Aisle(
          "A",
          new Rack(BAYS * 0.5, LEVELS * 0.4, new Grid(BAYS, LEVELS)),
          new Crane(new Drive(5, 2), new Drive(2, 1.5)),
          List.of(new Port("IN", Port.Role.INPUT, new Point(-0.8, 0.6))),
          List.of());

  private final Random random = new Random(1);

  /** Whole numbers, so that their sums are exact in C too. The front bays are the busier. */
  final double[] weights =
      IntStream.range(0, BAYS * LEVELS)
          .mapToDouble(cell -> 1 + random.nextInt(2 * BAYS - cell % BAYS))
          .toArray();

  /** From α = ½ the port always wins, which would leave nothing to search. */
  final double[] alphas = random.doubles(DEMANDS, 0, 0.5).toArray();

  private final Problem problem =
      new Problem(
          AISLE,
          Model.DISCRETE,
          Objective.EXPECTED,
          weights,
          Arrays.stream(alphas).mapToObj(alpha -> new Demand(alpha, new double[] {1})).toList());
  private final StopTimes stopTimes = new StopTimes(AISLE, weights);

  /** Prepares the aisle, and finds the best stop for each demand. */
  @Benchmark
  @OperationsPerInvocation(DEMANDS)
  public List<Solution> solve() {
    return Solver.solveOne(problem);
  }

  /** Finds the mean time from every cell to the retrievals of each stretch of the aisle. */
  @Benchmark
  @OperationsPerInvocation(BAYS * LEVELS)
  public double[] stops() {
    return stopTimes.fromEveryCell();
  }
}
