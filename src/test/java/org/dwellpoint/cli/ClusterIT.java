package org.dwellpoint.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.Dwell;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The application jar under the oldest supported Spark, with executors in JVMs of their own. */
@Tag("slow")
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClusterIT {
  private static final String CLUSTER = "local-cluster[2,1,1024]";
  private static final String JAR = System.getProperty("dwellpoint.jar");
  private static final String COUNTS =
      "kernel, rows_read, rows_used, rows_skipped, rows_rejected, skipped, rejected, notes";
  private static final Pattern TASK_DONE =
      Pattern.compile(
          "Finished task \\S+ in stage (\\d+)\\..*\\(executor (\\d+)\\) \\((\\d+)/(\\d+)\\)");

  @TempDir private Path folder;
  private Path home;

  @BeforeEach
  void makeSparkHome() throws IOException {
    String jars = System.getProperty("dwellpoint.oldSparkHome");
    SourceFixtures.require(jars != null, "Fetch Spark 4.0: mvn -f .ci/old-spark.xml");
    home = Files.createDirectory(folder.resolve("spark"));
    Files.createSymbolicLink(home.resolve("jars"), Path.of(jars, "jars"));
    Files.createFile(home.resolve("RELEASE"));
  }

  /** The warehouse has more aisles than one batch, so that its batches are shuffled as well. */
  @Test
  void losingAnExecutorInEachStageChangesNoRowAndNoCount() throws Exception {
    Path site = folder.resolve("site");
    Dwell.run(
            "generate",
            "--output",
            site,
            "--warehouses",
            1,
            "--aisles",
            40,
            "--rows",
            60_000,
            "--files",
            4)
        .exits(0);
    // Rejects in every file, so that the lost executor has written and counted some.
    try (var files = Files.list(site.resolve("logs"))) {
      for (Path file : files.toList()) {
        Files.writeString(file, Files.readString(file).replace("00,storage,", "00,stowage,"));
      }
    }
    Path aisles = asWorkbook(site.resolve("aisles.csv"));
    Path embedded = folder.resolve("embedded");
    Path cluster = folder.resolve("cluster");
    Dwell.run("plan", site.resolve("job.yaml"), "--output", embedded).exits(0);

    Set<String> stages = new TreeSet<>();
    Set<String> struck = new TreeSet<>();
    String log =
        submit(
            (driver, line) -> {
              Matcher done = TASK_DONE.matcher(line);
              // The executor that has just finished a task holds output which the job still needs.
              if (done.find()) {
                stages.add(done.group(1));
                if (!struck.contains(done.group(1)) && kill(driver, done.group(2))) {
                  struck.add(done.group(1));
                }
              }
            },
            "--master",
            CLUSTER,
            "--conf",
            "spark.default.parallelism=2",
            "--conf",
            "spark.shuffle.io.maxRetries=0",
            "--conf",
            "spark.files.maxPartitionBytes=1m",
            "--conf",
            "spark.executor.extraJavaOptions=-XX:Tier4InvocationThreshold=100000 -XX:Tier4CompileThreshold=150000",
            JAR,
            "plan",
            site.resolve("job.yaml"),
            "--aisles",
            aisles,
            "--output",
            cluster);

    assertThat(struck).hasSizeGreaterThanOrEqualTo(5).isEqualTo(stages);
    assertThat(log).contains("Running Spark version 4.0.", "Lost executor", "Resubmitting");
    requireSame("* EXCLUDE run_id", "schedule/*/*.parquet", embedded, cluster);
    requireSame("* EXCLUDE run_id", "rejects/*.parquet", embedded, cluster);
    requireSame(COUNTS, "runs/*.parquet", embedded, cluster);
    assertThat(Duck.select("kernel", cluster, "runs/*.parquet", "")).containsExactly("vector");
  }

  @Test
  void backtestAndSweepGiveTheSameUnderAClustersOwnSettings() throws Exception {
    for (String command : List.of("backtest", "sweep")) {
      Path embedded = folder.resolve(command + "-embedded");
      Path cluster = folder.resolve(command + "-cluster");
      Dwell.run(command, "jobs/sweep.yaml", "--output", embedded).exits(0);
      String log =
          submit(
              (driver, line) -> {},
              "--master",
              CLUSTER,
              "--name",
              "their-name",
              "--conf",
              "spark.serializer=org.apache.spark.serializer.KryoSerializer",
              "--conf",
              "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -Duser.timezone=Pacific/Chatham -Duser.language=tr -Duser.country=TR",
              "--conf",
              "spark.sql.session.timeZone=Asia/Kathmandu",
              "--conf",
              "spark.sql.ansi.enabled=false",
              JAR,
              command,
              "jobs/sweep.yaml",
              "--output",
              cluster);
      assertThat(log).contains("Submitted application: their-name");
      if (command.equals("backtest")) {
        // 2 warehouses x 7 days are fitted at once, although this cluster has only two cores.
        assertThat(log).contains("Submitting 14 missing tasks");
      }
      requireSame("* EXCLUDE run_id", command + "/*.parquet", embedded, cluster);
      // Without their optimising compiler the executors fall back, and the run says so.
      assertThat(Duck.select("kernel, warnings", cluster, "runs/*.parquet", ""))
          .singleElement()
          .asString()
          .startsWith("scalar|")
          .contains("scalar_kernel", "optimising compiler is off");
    }
  }

  @Test
  void thePlannerExampleRunsOnTheOldestSpark() throws Exception {
    Path example = DocExamples.jar("PlanFromTable", home.resolve("jars/*") + ":" + JAR, folder);
    assertThat(
            submit(
                (driver, line) -> {},
                "--master",
                "local[2]",
                "--jars",
                JAR,
                "--class",
                "PlanFromTable",
                example))
        .contains("126 shifts planned");
  }

  /** Kills an executor of this test's own cluster, and returns whether it was still alive. */
  private static boolean kill(Process driver, String executor) {
    return driver
        .descendants()
        .filter(
            child ->
                child.info().commandLine().orElse("").contains("--executor-id " + executor + " "))
        .anyMatch(ProcessHandle::destroyForcibly);
  }

  private static void requireSame(String columns, String files, Path embedded, Path cluster) {
    assertThat(Duck.select(columns, cluster, files, "ORDER BY ALL"))
        .isNotEmpty()
        .isEqualTo(Duck.select(columns, embedded, files, "ORDER BY ALL"));
  }

  /** Runs what {@code spark-submit} runs, on loopback, and returns its log. */
  private String submit(BiConsumer<Process, String> eachLine, Object... args)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@bin/jvm.options",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                home.resolve("jars/*").toString(),
                "org.apache.spark.deploy.SparkSubmit",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.driver.host=127.0.0.1",
                "--conf",
                "spark.sql.warehouse.dir=" + folder.resolve("warehouse")));
    List.of(args).forEach(arg -> command.add(arg.toString()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "localhost",
                "JAVA_HOME",
                System.getProperty("java.home")));
    Process driver = builder.start();
    StringBuilder log = new StringBuilder();
    try (BufferedReader lines = driver.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        log.append(line).append('\n');
        eachLine.accept(driver, line);
      }
      assertThat(driver.waitFor()).as(log::toString).isZero();
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }
    return log.toString();
  }

  /** A workbook needs the relocated XML parser, and the cluster's older Commons Compress. */
  private static Path asWorkbook(Path csv) throws IOException {
    Path file = csv.resolveSibling("aisles.xlsx");
    List<String> lines = Files.readAllLines(csv);
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Aisles");
      for (int row = 0; row < lines.size(); row++) {
        String[] fields = lines.get(row).split(",", -1);
        for (int column = 0; column < fields.length; column++) {
          sheet.value(row, column, fields[column]);
        }
      }
    }
    return file;
  }
}
