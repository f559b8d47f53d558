package org.dwellpoint.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.dwellpoint.solve.Solver;
import org.dwellpoint.solve.kernel.KernelBatch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * The two kernels under JMH, on the same random configurations. {@link KernelBenchmarks} runs it.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelLoops.ROWS)
@Warmup(iterations = 4, time = 750, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 20, time = 75, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelLoops {
  /** Too many for the branch predictor to learn by heart, and few enough for the L2 cache. */
  static final int ROWS = 4096;

  @Param({"1", "2", "3", "4"})
  public int ports;

  private KernelBatch batch;

  @Setup
  public void fill(BenchmarkParams run) {
    requireVectors();
    batch = configurations(ports);
    if (run.getBenchmark().endsWith("vector")) {
      awaitCompilation();
    }
  }

  /** Vectors leave the heap once they are compiled; if they never do, there is nothing to time. */
  private void awaitCompilation() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    long before;
    do {
      if (System.nanoTime() > deadline) {
        throw new IllegalStateException("The vector kernel still allocates after a minute");
      }
      before = threads.getCurrentThreadAllocatedBytes();
      batch.solve(ROWS);
    } while (threads.getCurrentThreadAllocatedBytes() > before);
  }

  @Benchmark
  public double[] scalar() {
    batch.solveScalar(ROWS);
    return batch.expectedResponse;
  }

  @Benchmark
  public double[] vector() {
    batch.solve(ROWS);
    return batch.expectedResponse;
  }

  static void requireVectors() {
    if (!Solver.kernel().equals("vector")) {
      throw new IllegalStateException("No vector kernel: " + Solver.kernelNote());
    }
  }

  /** Returns racks with one port in a corner, or with several anywhere on or near the face. */
  static KernelBatch configurations(int ports) {
    Random random = new Random(ports);
    KernelBatch batch = KernelBatch.of(ports, ROWS);
    for (int row = 0; row < ROWS; row++) {
      batch.length[row] = random.nextDouble(20, 150);
      batch.height[row] = random.nextDouble(5, 40);
      batch.speedX[row] = random.nextDouble(1.5, 6);
      batch.speedY[row] = random.nextDouble(0.5, 3);
      batch.alpha[row] = random.nextDouble();
      double[] weights = random.doubles(ports, 0.05, 1).toArray();
      double sum = 0;
      for (double weight : weights) {
        sum += weight;
      }
      for (int port = 0; port < ports; port++) {
        batch.beta[port][row] = weights[port] / sum;
        if (ports > 1) {
          batch.portX[port][row] = random.nextDouble(-3, batch.length[row] + 3);
          batch.portY[port][row] = random.nextDouble(batch.height[row]);
        }
      }
    }
    return batch;
  }
}
