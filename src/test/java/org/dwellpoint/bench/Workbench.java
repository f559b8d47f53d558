package org.dwellpoint.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FileUtils;

/** Makes the benchmarks' data, and times processes side by side. */
record Workbench(Path folder, double scale, int rounds) {
  static final long MILLION = 1_000_000;
  static final double NO_TARGET = Double.NaN;

  /** Does some work, and returns the seconds that count. */
  interface Timed {
    double seconds() throws Exception;
  }

  /** Returns a generated site with 56 days of Parquet logs, which is kept for later runs. */
  Path site(long rows, int warehouses, int aisles, String detail, int files) throws Exception {
    long scaled = Math.round(rows * scale);
    Path site =
        folder.resolve(
            String.join("-", detail, "" + scaled, warehouses + "x" + aisles, "" + files));
    if (!Files.exists(site.resolve("complete"))) {
      FileUtils.deleteDirectory(site.toFile());
      dwell(
          "",
          "generate",
          "--output",
          site,
          "--rows",
          scaled,
          "--warehouses",
          warehouses,
          "--aisles",
          aisles,
          "--days",
          56,
          "--format",
          "parquet",
          "--detail",
          detail,
          "--files",
          files);
      Files.createFile(site.resolve("complete"));
    }
    return site;
  }

  /** Returns the usual site: 100 warehouses of 20 aisles. */
  Path site(long rows, String detail) throws Exception {
    return site(rows, 100, 20, detail, 8);
  }

  Path out() {
    return folder.resolve("out");
  }

  /** Returns the timing of a whole {@code dwell} process on a site, into an empty output. */
  Timed run(String javaOptions, String command, Path job, Object... flags) {
    List<Object> args = new ArrayList<>(List.of(command, job, "--output", out()));
    args.addAll(List.of(flags));
    return () -> {
      FileUtils.deleteDirectory(out().toFile());
      return dwell(javaOptions, args.toArray());
    };
  }

  Timed plan(Path site, Object... flags) {
    return run("", "plan", site.resolve("job.yaml"), flags);
  }

  /** Runs the contenders in turn, round after round, and returns each one's median. */
  double[] race(Timed... contenders) throws Exception {
    double[][] seconds = new double[contenders.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < contenders.length; i++) {
        seconds[i][round] = contenders[i].seconds();
      }
    }
    return Arrays.stream(seconds)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[rounds / 2])
        .toArray();
  }

  /** Prints a row of the table; {@code target} is the largest ratio wanted, or NO_TARGET. */
  static void report(
      String work, double ours, String peer, double theirs, String unit, double target) {
    double ratio = ours / theirs;
    String verdict =
        Double.isNaN(target) ? "" : "≤ " + target + (ratio <= target ? ", met" : ", **missed**");
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f %s | %s | %.1f %s | %.2f | %s |%n",
        work,
        ours,
        unit,
        peer,
        theirs,
        unit,
        ratio,
        verdict);
  }

  /** Runs a process to its end, and returns its standard output. */
  String process(String javaOptions, List<String> command)
      throws IOException, InterruptedException {
    Files.createDirectories(folder);
    Path log = folder.resolve("stderr.txt");
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(log.toFile());
    builder.environment().put("DWELL_JAVA_OPTS", javaOptions);
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command + " failed:\n" + Files.readString(log));
    }
    return out;
  }

  /** Returns the seconds that a whole {@code dwell} process takes. */
  double dwell(String javaOptions, Object... args) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("bin/dwell"));
    Arrays.stream(args).forEach(arg -> command.add(arg.toString()));
    long start = System.nanoTime();
    process(javaOptions, command);
    return (System.nanoTime() - start) / 1e9;
  }
}
