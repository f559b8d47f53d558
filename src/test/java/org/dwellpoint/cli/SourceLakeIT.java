package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dwellpoint.cli.SourceFixtures.EXAMPLE_LOG;
import static org.dwellpoint.cli.SourceFixtures.recipe;
import static org.dwellpoint.cli.SourceFixtures.requireSame;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.dwellpoint.testing.Dwell;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Delta and Iceberg tables that their own libraries have written, on the Spark that {@code dwell
 * connector} fetches with them. Each holds the example's rows. Its folder also holds files that a
 * compaction has replaced, and deleted rows that are still in a current file.
 */
@Tag("slow")
@Timeout(600)
class SourceLakeIT {
  private static final Path LAKE_JARS = Path.of("target/connectors/lake").toAbsolutePath();
  private static final String CLASS_PATH =
      System.getProperty("dwellpoint.jar") + ":" + LAKE_JARS + "/*";

  @TempDir private static Path folder;

  /** Writes the tables. Its arguments are the log and the lake's folder. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] args) {
      SparkSession spark =
          SparkSession.builder()
              .master("local[1]")
              .config("spark.ui.enabled", false)
              .config("spark.driver.host", "127.0.0.1")
              .config("spark.sql.shuffle.partitions", 1)
              .config("spark.sql.artifact.isolation.enabled", false)
              .config("spark.databricks.delta.snapshotPartitions", 1)
              .config("spark.sql.warehouse.dir", args[1] + "/delta")
              .config(
                  "spark.sql.extensions",
                  "io.delta.sql.DeltaSparkSessionExtension,"
                      + "org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions")
              .config(
                  "spark.sql.catalog.spark_catalog",
                  "org.apache.spark.sql.delta.catalog.DeltaCatalog")
              .config("spark.sql.catalog.lake", "org.apache.iceberg.spark.SparkCatalog")
              .config("spark.sql.catalog.lake.type", "hadoop")
              .config("spark.sql.catalog.lake.warehouse", args[1])
              .getOrCreate();
      spark.read().option("header", true).csv(args[0]).createOrReplaceTempView("log");
      String rows =
          """
          SELECT warehouse, aisle, %s AS operation, port, int(bay) AS bay, int(level) AS level,
            CAST(%s AS TIMESTAMP_NTZ) AS requested_at, %s AS mistake, to_timestamp(completed_at ||
              if(warehouse = 'W01', 'Europe/Berlin', 'America/Chicago')) AS completed_at FROM log""";
      String real = rows.formatted("operation", "requested_at", false);
      String mistakes = rows.formatted("'storage'", "requested_at", true);
      String ancient = rows.formatted("'unknown'", "'2019-05-01'", false);
      String more = " " + mistakes + " UNION ALL " + ancient;
      String iceberg = "lake.wms.crane_moves";
      for (String sql :
          List.of(
              "CREATE TABLE moves USING delta TBLPROPERTIES (delta.enableDeletionVectors = true) AS "
                  + real,
              "INSERT INTO moves" + more,
              "OPTIMIZE moves",
              "DELETE FROM moves WHERE mistake",
              "CREATE TABLE "
                  + iceberg
                  + " USING iceberg TBLPROPERTIES ('write.delete.mode' = 'merge-on-read') AS "
                  + real,
              "INSERT INTO " + iceberg + more,
              "CALL lake.system.rewrite_data_files("
                  + "table => 'wms.crane_moves', options => map('rewrite-all', 'true'))",
              "DELETE FROM " + iceberg + " WHERE mistake")) {
        spark.sql(sql).collect();
      }
      spark.stop();
    }
  }

  @BeforeAll
  static void write() throws Exception {
    SourceFixtures.require(
        Files.isDirectory(LAKE_JARS),
        "Fetch the connectors: mvn -f bin/connectors.xml -Plake -Dto=" + LAKE_JARS);
    Path tests = Path.of(Writer.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Dwell written =
        SourceFixtures.java(
            folder,
            tests + ":" + CLASS_PATH,
            Map.of(),
            Writer.class.getName(),
            EXAMPLE_LOG,
            lake());
    assertThat(written.code()).as(written.err()).isZero();
    try (Stream<Path> files = Files.walk(lake())) {
      assertThat(files.map(Path::toString).collect(Collectors.joining("\n")))
          .contains("deletion_vector_", "-deletes.parquet");
    }
    for (String command : List.of("plan", "backtest")) {
      Dwell.run(command, "jobs/example.yaml", "--output", folder.resolve("csv")).exits(0);
    }
  }

  @Test
  void deltaGivesTheScheduleOfItsCurrentRows() throws Exception {
    requirePlan("delta", lake().resolve("delta/moves"));
  }

  @Test
  void icebergGivesTheScheduleOfItsCurrentRows() throws Exception {
    requirePlan("iceberg", lake().resolve("wms/crane_moves"));
  }

  @Test
  void aCataloguesTableGivesTheSameBacktest() throws Exception {
    Path out = folder.resolve("catalogue");
    dwell(CLASS_PATH, "backtest", recipe("catalogue"), "--output", out).exits(0);
    requireSame("backtest/*.parquet", folder.resolve("csv"), out);
  }

  @Test
  void aConnectorForAnotherSparkIsNamedWithTheCommandThatFetchesOneThatFits() throws Exception {
    String newestSpark = System.getProperty("java.class.path") + ":" + LAKE_JARS + "/*";
    Path table = lake().resolve("wms/crane_moves");
    assertThat(dwell(newestSpark, "check", recipe("iceberg"), "--logs", table).exits(2).err())
        .contains("built for another Spark", "Run 'dwell connector");
  }

  private static void requirePlan(String format, Path table) throws Exception {
    Path out = folder.resolve(format);
    Dwell run =
        dwell(CLASS_PATH, "plan", recipe(format), "--logs", table, "--output", out, "--json");
    // The rows of 2019 would be rejected, had they been fetched.
    assertThat(run.exits(0).json().get("rows_rejected").asInt()).isZero();
    requireSame("schedule/*/*.parquet", folder.resolve("csv"), out);
  }

  private static Dwell dwell(String classPath, Object... args) throws Exception {
    return SourceFixtures.java(
        folder,
        classPath,
        Map.of("LAKE", lake().toString()),
        Stream.concat(Stream.of(Main.class.getName()), Stream.of(args)).toArray());
  }

  private static Path lake() {
    return folder.resolve("lake");
  }
}
