package org.dwellpoint.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.dwellpoint.solve.Solution;
import org.dwellpoint.solve.Solver;
import org.dwellpoint.solve.kernel.KernelBatch;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times the solver's loops beside their C peers, checks that all give the same answers, and prints
 * Markdown tables. Run it from the project's root, with gcc on the path. Arguments choose among the
 * closed form with 1, 2, 3 or 4 ports, and {@code discrete}.
 */
public final class KernelBenchmarks {
  private static final String DISCRETE = "discrete";
  private static final List<String> ALL = List.of("1", "2", "3", "4", DISCRETE);

  private KernelBenchmarks() {}

  public static void main(String[] args) throws Exception {
    List<String> chosen = args.length == 0 ? ALL : List.of(args);
    if (!ALL.containsAll(chosen)) {
      throw new IllegalArgumentException("Choose among " + ALL);
    }
    KernelLoops.requireVectors();
    print(
        "Java %s, %s. Nanoseconds, median of five rounds.", Runtime.version(), Solver.kernelNote());
    List<String> ports = chosen.stream().filter(name -> !name.equals(DISCRETE)).toList();
    if (!ports.isEmpty()) {
      print("%n| Layout | Scalar | Vector | C | Scalar / vector | Vector / C |");
      print("|---|--:|--:|--:|--:|--:|");
    }
    for (String count : ports) {
      closedForm(Integer.parseInt(count));
    }
    if (chosen.contains(DISCRETE)) {
      discrete();
    }
  }

  private static void closedForm(int ports) throws Exception {
    KernelBatch b = KernelLoops.configurations(ports);
    b.solveScalar(KernelLoops.ROWS);
    double[] answers = join(b.dwellX, b.dwellY, b.expectedResponse);
    b = KernelLoops.configurations(ports);
    b.solve(KernelLoops.ROWS);
    if (!Arrays.equals(answers, join(b.dwellX, b.dwellY, b.expectedResponse))) {
      throw new IllegalStateException("The kernels disagree for " + ports + " ports");
    }
    double scalar = jmh(KernelLoops.class, "scalar", ports);
    double vector = jmh(KernelLoops.class, "vector", ports);
    if (ports > 1) {
      print(
          "| %d ports anywhere | %.2f | %.2f | | %.2f | |", ports, scalar, vector, scalar / vector);
      return;
    }
    double[] input = join(b.length, b.height, b.speedX, b.speedY, b.alpha, b.portX[0], b.portY[0]);
    double c = new KernelPeer("kernel", input).nanos(answers);
    print(
        "| One corner port | %.2f | %.2f | %.2f | %.2f | %.2f |",
        scalar, vector, c, scalar / vector, vector / c);
  }

  private static void discrete() throws Exception {
    KernelDiscreteLoops loops = new KernelDiscreteLoops();
    KernelPeer peer = new KernelPeer(DISCRETE, join(loops.weights, loops.alphas));
    print("%n| Discrete model | Java | C | Java / C |%n|---|--:|--:|--:|");
    double[] least = loops.solve().stream().mapToDouble(Solution::expectedResponse).toArray();
    double c = peer.nanos(least, "solve");
    double java = jmh(KernelDiscreteLoops.class, "solve", 1);
    print("| The best stop for a demand | %.0f | %.0f | %.2f |", java, c, java / c);
    c = peer.nanos(loops.stops(), "stops");
    java = jmh(KernelDiscreteLoops.class, "stops", 1);
    print("| A stop's times for the dwell rules | %.0f | %.0f | %.2f |", java, c, java / c);
  }

  private static double jmh(Class<?> loops, String method, int ports) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(loops.getSimpleName() + "\\." + method)
                .param("ports", Integer.toString(ports))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(50);
  }

  private static double[] join(double[]... columns) {
    return Arrays.stream(columns).flatMapToDouble(Arrays::stream).toArray();
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
