package org.dwellpoint.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.dwellpoint.testing.Duck;

/**
 * Starts {@link SparkPeer} as the launcher starts Dwellpoint: same Spark, collector and class
 * sharing.
 */
final class SparkRuns {
  private static final String COUNTS =
      """
      SELECT warehouse, aisle, (unix_micros(t) - first_start) % 86400000000 DIV 28800000000 shift, operation, port, count(*) n
      FROM (SELECT /*+ BROADCAST(z) */ *, CASE zone LOCAL_TIMES END t FROM logs JOIN (
        SELECT warehouse, array_position(array(ZONES), time_zone) zone, unix_micros(to_timestamp(start, 'HH:mm')) first_start
        FROM shifts WHERE shift = 'early') z USING (warehouse))
      GROUP BY ALL""";

  /** A table of the sweep's shape and size, with random numbers in place of results. */
  static final String SWEEP_SHAPED =
      """
      SELECT 'W' || id DIV 300000 warehouse, 'A' || id DIV 15000 %% 20 aisle, 'shift' || id DIV 5000 %% 3 shift, id %% 5000 configuration,
        'layout' || id DIV 1250 %% 4 layout, double(id DIV 250 %% 5) length_m, 20d height_m, double(id DIV 50 %% 5) speed_x_mps,
        double(id DIV 10 %% 5) speed_y_mps, id %% 10 / 10d alpha, 1d beta, rand(1) dwell_x_m, rand(2) dwell_y_m, rand(3) expected_response_s, 'run' run_id
      FROM range(%d)""";

  private final Workbench bench;
  private boolean archived;

  SparkRuns(Workbench bench) {
    this.bench = bench;
  }

  /**
   * Returns the counting query. Spark is several times faster with literal zones than with a
   * column.
   */
  static String counts(Path site) {
    List<String> zones =
        Duck.rows("SELECT DISTINCT time_zone FROM " + Duck.quote(site + "/shifts.csv")).stream()
            .map(Duck::quote)
            .toList();
    StringBuilder cases = new StringBuilder();
    for (int zone = 0; zone < zones.size(); zone++) {
      cases.append(
          " WHEN "
              + (zone + 1)
              + " THEN from_utc_timestamp(requested_at, "
              + zones.get(zone)
              + ")");
    }
    return COUNTS.replace("LOCAL_TIMES", cases).replace("ZONES", String.join(", ", zones));
  }

  Path result() {
    return bench.folder().resolve("spark-result");
  }

  /** Returns the timing of a query on a site, without Spark's start-up. */
  Workbench.Timed afterStartUp(String query, Path site) {
    return () -> Double.parseDouble(run(sharing(), query, site.toString()).strip());
  }

  /** Returns the timing of the whole process. */
  Workbench.Timed whole(String query) {
    return () -> {
      String sharing = sharing();
      long start = System.nanoTime();
      run(sharing, query);
      return (System.nanoTime() - start) / 1e9;
    };
  }

  private String sharing() throws IOException, InterruptedException {
    Path archive = bench.folder().resolve("spark-peer.jsa");
    if (!archived) {
      archived = true;
      // Classes are shared only from jars.
      String name = SparkPeer.class.getName().replace('.', '/') + ".class";
      try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(jar()))) {
        jar.putNextEntry(new JarEntry(name));
        Files.copy(Path.of("target/test-classes", name), jar);
      }
      run("-XX:ArchiveClassesAtExit=" + archive, "SELECT 1 one");
    }
    return "-XX:SharedArchiveFile=" + archive;
  }

  private Path jar() {
    return bench.folder().resolve("spark-peer.jar");
  }

  private String run(String sharing, String... args) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    // An incubator module would keep the JVM from archiving.
    Files.readAllLines(Path.of("bin/jvm.options")).stream()
        .filter(line -> line.startsWith("-") && !line.startsWith("--add-modules"))
        .forEach(command::add);
    command.addAll(
        List.of(
            sharing,
            "-Xlog:disable",
            "-XX:+UseParallelGC",
            "-XX:MaxRAMPercentage=60",
            "-XX:MetaspaceSize=256m",
            "-cp",
            jar() + ":" + System.getProperty("bench.spark"),
            SparkPeer.class.getName(),
            result().toString()));
    command.addAll(List.of(args));
    return bench.process("", command);
  }
}
