package org.dwellpoint.api;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.dwellpoint.DwellException;
import org.dwellpoint.testing.Dwell;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlannerTest {
  @TempDir private static Path folder;
  private static SparkSession spark;
  private static Planner planner;
  private static Dataset<Row> logs;

  @BeforeAll
  static void start() {
    Dwell.run("plan", "jobs/example.yaml", "--output", folder).exits(0);
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .getOrCreate();
    planner =
        Planner.of(spark, "data/aisles.csv", "data/shifts.csv")
            .ports("data/ports.csv")
            .from(LocalDate.of(2026, 1, 19));
    logs = spark.read().option("header", true).csv("data/logs");
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void givesTheCommandsRowsUnderAnySessionAndLeavesItAsItWas() {

    String zone = "CASE warehouse WHEN 'W01' THEN 'Europe/Berlin' ELSE 'America/Chicago' END";
    Dataset<Row> typed =
        logs.withColumn("requested_at", expr("CAST(requested_at AS TIMESTAMP_NTZ)"))
            .withColumn("completed_at", expr("to_timestamp(completed_at || " + zone + ")"))
            .withColumn("bay", col("bay").cast("double"))
            .withColumnRenamed("level", "Level.No");
    for (boolean modern : new boolean[] {true, false}) {
      spark
          .conf()
          .set("spark.sql.session.timeZone", modern ? "Asia/Kathmandu" : "America/Los_Angeles");
      spark.conf().set("spark.sql.ansi.enabled", modern);
      spark.conf().set("spark.sql.datetime.java8API.enabled", modern);
      Dataset<Row> published = spark.read().parquet(folder + "/schedule").drop("run_id");
      var settings = spark.conf().getAll();
      Dataset<Row> schedule = planner.plan(modern ? typed : logs).selectExpr(published.columns());
      assertThat(schedule.collectAsList())
          .hasSize(126)
          .containsExactlyInAnyOrderElementsOf(published.collectAsList());
      assertThat(spark.conf().getAll()).isEqualTo(settings);
    }
    assertThat(spark.sparkContext().getPersistentRDDs().isEmpty()).isTrue();
    assertThat(spark.catalog().listTables().collectAsList()).isEmpty();
  }

  @Test
  void tellsOfRejectedRows() {
    Dataset<Row> dirty = logs.withColumn("aisle", expr("replace(aisle, 'A03', 'A3X')"));
    assertThatThrownBy(() -> planner.plan(dirty))
        .isInstanceOf(DwellException.class)
        .hasMessageContainingAll("max_reject_rate", "'A3X'");
    List<String> warnings = new ArrayList<>();
    assertThat(
            planner
                .option("max_reject_rate", "0.9")
                .days(1)
                .onWarning(warnings::add)
                .plan(dirty)
                .count())
        .isEqualTo(18);
    assertThat(warnings).singleElement().asString().contains("unknown aisle");
  }

  @Test
  void refusesAnUnknownOption() {
    assertThatThrownBy(() -> planner.option("estimater", "counts"))
        .hasMessageContaining("Did you mean 'estimator'");
  }
}
