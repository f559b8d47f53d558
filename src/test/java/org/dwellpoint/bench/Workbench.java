package org.dwellpoint.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * Makes the benchmarks' data, and times processes side by side.
 *
 * @param rounds the runs behind each median; with none, nothing is timed
 * @param comparing whether the contenders' answers are compared before they are timed
 * @param baseline another checkout, which is timed on the same work
 */
record Workbench(
    Path folder, double scale, int rounds, boolean comparing, @Nullable Path baseline) {
  static final long MILLION = 1_000_000;

  private static final Path THIS_CHECKOUT = Path.of("");

  /** Does some work, and returns the seconds that count. */
  interface Timed {
    double seconds() throws Exception;
  }

  interface Step {
    void run() throws Exception;
  }

  /** What Dwellpoint is timed against. */
  record Rival(String name, Timed work) {}

  /** A whole {@code dwell} process, which starts with an empty output. */
  record Command(Workbench bench, Path checkout, String javaOptions, List<String> args)
      implements Timed {
    @Override
    public double seconds() throws IOException, InterruptedException {
      FileUtils.deleteDirectory(bench.out().toFile());
      List<String> command = new ArrayList<>(args);
      command.add(0, checkout.resolve("bin/dwell").toString());
      long start = System.nanoTime();
      bench.process(javaOptions, command);
      return (System.nanoTime() - start) / 1e9;
    }

    /** Returns the same command with more flags. */
    Command with(Object... flags) {
      return new Command(
          bench,
          checkout,
          javaOptions,
          Stream.concat(args.stream(), Stream.of(flags).map(Object::toString)).toList());
    }

    Command withJavaOptions(String options) {
      return new Command(bench, checkout, options, args);
    }

    Command in(Path otherCheckout) {
      return new Command(bench, otherCheckout, javaOptions, args);
    }
  }

  /** Returns a generated site with 56 days of Parquet logs, which is kept for later runs. */
  Path site(long rows, int warehouses, int aisles, String detail, int files, String... flags)
      throws Exception {
    long scaled = Math.round(rows * scale);
    String name =
        String.join(
            "-", detail, "" + scaled, warehouses + "x" + aisles, files + String.join("", flags));
    Path site = folder.resolve(name);
    Command generate =
        dwell("generate", "--output", site, "--rows", scaled, "--days", 56, "--format", "parquet")
            .with(
                "--warehouses",
                warehouses,
                "--aisles",
                aisles,
                "--detail",
                detail,
                "--files",
                files)
            .with((Object[]) flags);
    return made(site, generate::seconds);
  }

  /** Returns the usual site: 100 warehouses of 20 aisles. */
  Path site(long rows, String detail) throws Exception {
    return site(rows, 100, 20, detail, 8);
  }

  /** Fills a folder, unless an earlier run has. Before a timing, reads it into the page cache. */
  Path made(Path data, Step make) throws Exception {
    Path complete = data.resolveSibling(data.getFileName() + ".done");
    if (!Files.exists(complete) || !Files.exists(data)) {
      System.err.println("Making " + data);
      FileUtils.deleteDirectory(data.toFile());
      Files.createDirectories(data);
      make.run();
      Files.write(complete, new byte[0]);
    }
    if (rounds > 0) {
      try (Stream<Path> paths = Files.walk(data)) {
        for (Path file : paths.filter(Files::isRegularFile).toList()) {
          try (InputStream in = Files.newInputStream(file)) {
            in.transferTo(OutputStream.nullOutputStream());
          }
        }
      }
    }
    return data;
  }

  Path out() {
    return folder.resolve("out");
  }

  Command dwell(Object... args) {
    return new Command(this, THIS_CHECKOUT, "", List.of()).with(args);
  }

  Command run(String command, Path job) {
    return dwell(command, job, "--output", out());
  }

  Command plan(Path site, Object... flags) {
    return run("plan", site.resolve("job.yaml")).with(flags);
  }

  /** Runs a comparison of answers, which throws if they differ. */
  void compare(Step comparison) throws Exception {
    if (comparing) {
      comparison.run();
    }
  }

  /** Times a command against its rivals and the baseline, and prints a row for each. */
  void race(String work, Command ours, Rival... rivals) throws Exception {
    List<Rival> all = new ArrayList<>(List.of(rivals));
    if (baseline != null) {
      all.add(new Rival("The baseline", ours.in(baseline)));
    }
    raceWithoutBaseline(work, ours, all.toArray(Rival[]::new));
  }

  /** Does the same for work that the baseline cannot do, or that another race has timed it on. */
  void raceWithoutBaseline(String work, Timed ours, Rival... rivals) throws Exception {
    double[] times =
        medians(
            Stream.concat(Stream.of(ours), Stream.of(rivals).map(Rival::work))
                .toArray(Timed[]::new));
    for (int i = 0; i < rivals.length; i++) {
      report(i == 0 ? work : "", times[0], rivals[i].name(), times[i + 1], "s");
    }
    if (rivals.length == 0 && rounds > 0) {
      System.out.printf(Locale.ROOT, "| %s | %.2f s | | | |%n", work, times[0]);
    }
  }

  /** Runs the contenders in turn, round after round, and returns each one's median. */
  double[] medians(Timed... contenders) throws Exception {
    double[][] seconds = new double[contenders.length][Math.max(1, rounds)];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < contenders.length; i++) {
        seconds[i][round] = contenders[i].seconds();
      }
    }
    return Arrays.stream(seconds)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[rounds / 2])
        .toArray();
  }

  /** Prints a row of the table. */
  void report(String work, double ours, String rival, double theirs, String unit) {
    if (rounds > 0) {
      String figure = (ours < 1 ? "%.2f " : "%.1f ") + unit;
      System.out.printf(
          Locale.ROOT,
          "| %s | " + figure + " | %s | " + figure + " | %.2f |%n",
          work,
          ours,
          rival,
          theirs,
          ours / theirs);
    }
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
}
