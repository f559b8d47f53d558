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
  private static final int TURNS = 3;

  private interface Timed {
    double nanos() throws Exception;
  }

  private KernelBenchmarks() {}

  public static void main(String[] args) throws Exception {
    List<String> chosen = args.length == 0 ? ALL : List.of(args);
    if (!ALL.containsAll(chosen)) {
      throw new IllegalArgumentException("Choose among " + ALL);
    }
    KernelLoops.requireVectors();
    print(
        "Java %s, %s. Nanoseconds, in the quickest round.", Runtime.version(), Solver.kernelNote());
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
    Timed scalar = () -> jmh(KernelLoops.class, "scalar", ports);
    Timed vector = () -> jmh(KernelLoops.class, "vector", ports);
    if (ports > 1) {
      double[] ns = quickest(scalar, vector);
      print("| %d ports anywhere | %.2f | %.2f | | %.2f | |", ports, ns[0], ns[1], ns[0] / ns[1]);
      return;
    }
    double[] input = join(b.length, b.height, b.speedX, b.speedY, b.alpha, b.portX[0], b.portY[0]);
    KernelPeer peer = new KernelPeer("kernel", input);
    double[] ns = quickest(scalar, vector, () -> peer.nanos(answers));
    print(
        "| One corner port | %.2f | %.2f | %.2f | %.2f | %.2f |",
        ns[0], ns[1], ns[2], ns[0] / ns[1], ns[1] / ns[2]);
  }

  private static void discrete() throws Exception {
    KernelDiscreteLoops loops = new KernelDiscreteLoops();
    KernelPeer peer = new KernelPeer(DISCRETE, join(loops.weights, loops.alphas));
    print("%n| Discrete model | Java | C | Java / C |%n|---|--:|--:|--:|");
    double[] least = loops.solve().stream().mapToDouble(Solution::expectedResponse).toArray();
    discrete("The best stop for a demand", "solve", peer, least);
    discrete("A stop's times for the dwell rules", "stops", peer, loops.stops());
  }

  private static void discrete(String work, String method, KernelPeer peer, double[] answers)
      throws Exception {
    double[] ns =
        quickest(
            () -> jmh(KernelDiscreteLoops.class, method, 1), () -> peer.nanos(answers, method));
    print("| %s | %.0f | %.0f | %.2f |", work, ns[0], ns[1], ns[0] / ns[1]);
  }

  /**
   * Lets the contenders take turns, and returns each one's least time. A neighbour on a shared
   * machine only ever adds to a time, and does so for seconds on end.
   */
  private static double[] quickest(Timed... contenders) throws Exception {
    double[] least = new double[contenders.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int turn = 0; turn < TURNS; turn++) {
      for (int i = 0; i < least.length; i++) {
        least[i] = Math.min(least[i], contenders[i].nanos());
      }
    }
    return least;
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
        .getMin();
  }

  private static double[] join(double[]... columns) {
    return Arrays.stream(columns).flatMapToDouble(Arrays::stream).toArray();
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
