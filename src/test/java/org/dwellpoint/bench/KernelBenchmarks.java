package org.dwellpoint.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dwellpoint.solve.Solver;
import org.dwellpoint.solve.kernel.KernelBatch;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Checks that the vector kernel, its scalar twin and the C peer agree, then times them side by side
 * and prints a Markdown table. Run it from the project's root, with gcc on the path.
 */
public final class KernelBenchmarks {
  private static final Path WORK = Path.of("target", "kernel-benchmark");
  private static final int MOST_PORTS = 4;

  private KernelBenchmarks() {}

  public static void main(String[] args) throws Exception {
    KernelLoops.requireVectors();
    buildPeer();
    for (int ports = 1; ports <= MOST_PORTS; ports++) {
      check(ports);
    }
    System.out.printf(
        "Java %s, %s. Nanoseconds a solve, median of five rounds.%n%n",
        Runtime.version(), Solver.kernelNote());
    System.out.println("| Layout | Scalar | Vector | C | Scalar / vector | Vector / C | Target |");
    System.out.println("|---|--:|--:|--:|--:|--:|---|");
    for (int ports = 1; ports <= MOST_PORTS; ports++) {
      double scalar = jmh("scalar", ports);
      double vector = jmh("vector", ports);
      double c = ports == 1 ? peer(2.5) : Double.NaN;
      System.out.printf(
          "| %s | %s | %s | %s | %s | %s | %s |%n",
          ports == 1 ? "One corner port" : ports + " ports anywhere",
          cell(scalar),
          cell(vector),
          cell(c),
          cell(scalar / vector),
          cell(vector / c),
          ports == 1
              ? verdict("at least 8", scalar / vector >= 8)
                  + "; "
                  + verdict("at most 1.5", vector / c <= 1.5)
              : verdict("at least 4", scalar / vector >= 4));
    }
  }

  private static String cell(double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%.2f", value);
  }

  private static String verdict(String target, boolean met) {
    return target + (met ? ": met" : ": missed");
  }

  private static void check(int ports) throws IOException, InterruptedException {
    KernelBatch batch = KernelLoops.configurations(ports);
    batch.solveScalar(KernelLoops.ROWS);
    double[] scalar = join(batch.dwellX, batch.dwellY, batch.expectedResponse);
    batch = KernelLoops.configurations(ports);
    batch.solve(KernelLoops.ROWS);
    if (!Arrays.equals(scalar, join(batch.dwellX, batch.dwellY, batch.expectedResponse))) {
      throw new IllegalStateException("The kernels disagree for " + ports + " ports");
    }
    if (ports == 1) {
      peer(0);
      DoubleBuffer c = doubles(Files.readAllBytes(WORK.resolve("out")));
      for (int i = 0; i < scalar.length; i++) {
        if (!(Math.abs(c.get(i) - scalar[i]) < 1e-9)) {
          throw new IllegalStateException("C gives " + c.get(i) + " and Java " + scalar[i]);
        }
      }
    }
  }

  private static double jmh(String method, int ports) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include("KernelLoops\\." + method)
                .param("ports", Integer.toString(ports))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(50);
  }

  private static void buildPeer() throws IOException, InterruptedException {
    Files.createDirectories(WORK);
    // Without the last three options gcc leaves the loop scalar, or uses only half the width.
    List<String> gcc =
        new ArrayList<>(
            List.of("gcc", "-O3", "-march=native", "-fno-math-errno", "-fno-trapping-math"));
    if (System.getProperty("os.arch").matches("amd64|x86_64")) {
      gcc.add("-mprefer-vector-width=512");
    }
    gcc.addAll(List.of("-o", WORK.resolve("kernel").toString(), "src/test/c/kernel.c", "-lm"));
    run(gcc);
    KernelBatch b = KernelLoops.configurations(1);
    double[] columns =
        join(b.length, b.height, b.speedX, b.speedY, b.alpha, b.portX[0], b.portY[0]);
    byte[] bytes = new byte[columns.length * Double.BYTES];
    doubles(bytes).put(columns);
    Files.write(WORK.resolve("in"), bytes);
  }

  private static double peer(double seconds) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    Stream.of("kernel", "in", "out").forEach(name -> command.add(WORK.resolve(name).toString()));
    command.add(Double.toString(seconds));
    return Double.parseDouble(run(command));
  }

  private static String run(List<String> command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command + " failed: " + output);
    }
    return output;
  }

  private static double[] join(double[]... columns) {
    return Arrays.stream(columns).flatMapToDouble(Arrays::stream).toArray();
  }

  private static DoubleBuffer doubles(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }
}
