package org.dwellpoint.api;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.dwellpoint.DwellException;
import org.dwellpoint.testing.Dwell;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.jdk.javaapi.CollectionConverters;

class PlannerTest {
  @TempDir private static Path folder;
  private static SparkSession spark;
  private static Planner planner;
  private static Dataset<Row> logs;

  @BeforeAll
  static void start() throws IOException {
    Dwell.run("plan", "jobs/example.yaml", "--output", folder).exits(0);
    Path calendar =
        Files.writeString(
            folder.resolve("calendar.csv"), "warehouse,date,as\n*,2026-01-20,closed\n");
    Dwell.run(
            "plan",
            "jobs/example.yaml",
            "--output",
            folder.resolve("short"),
            "--calendar",
            calendar,
            "--max-rules",
            3,
            "--rule-conditions",
            "operation,position",
            "--travel-price-s-per-m",
            0.01)
        .exits(0);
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
  void givesTheCommandsRulesUnderItsOptionsAndCalendarFromOneReading() throws IOException {
    LongAccumulator read = spark.sparkContext().longAccumulator();
    FilterFunction<Row> counting =
        row -> {
          read.add(1);
          return true;
        };
    Planner.Tables tables =
        planner
            .calendar(folder + "/calendar.csv")
            .option("max_rules", "3")
            .option("rule_conditions", "operation,position")
            .option("travel_price_s_per_m", "0.01")
            .planWithRules(logs.filter(counting));

    Dataset<Row> published = spark.read().parquet(folder + "/short/rules").drop("run_id");
    assertThat(tables.rules().selectExpr(published.columns()).collectAsList())
        .hasSizeGreaterThan(108)
        .containsExactlyInAnyOrderElementsOf(published.collectAsList());
    Object runId = tables.rules().first().getAs("run_id");
    assertThat(tables.schedule().collectAsList())
        .hasSize(108)
        .allMatch(row -> row.getAs("run_id").equals(runId));
    assertThat(read.value())
        .isEqualTo(Files.readAllLines(Path.of("data/logs/log-01.csv")).size() - 1);
  }

  @Test
  void takesPlaceholderCompletionTimesAsMissing() {
    Dataset<Row> placeholders =
        logs.withColumn(
            "completed_at",
            expr(
                """
                CASE int(bay) % 3 WHEN 0 THEN timestamp '1900-01-01 00:00:00Z'
                  WHEN 1 THEN timestamp '9999-12-31 00:00:00Z' ELSE timestamp_micros(0) END"""));
    Planner strict = planner.days(1).option("max_reject_rate", "0");
    assertThat(strict.plan(placeholders).drop("run_id").collectAsList())
        .hasSize(18)
        .containsExactlyInAnyOrderElementsOf(
            strict.plan(logs.drop("completed_at")).drop("run_id").collectAsList());
  }

  /** Spark aborts a job that loses part of an indeterminate stage after its result has begun. */
  @Test
  void noStageIsIndeterminateEvenWhereAWarehouseIsSharedOut() throws IOException {
    List<String> aisles =
        new ArrayList<>(List.of("warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps"));
    for (int aisle = 1; aisle <= 70; aisle++) {
      aisles.add("W01,A%02d,60,12,4,1".formatted(aisle));
    }
    Path table = Files.write(folder.resolve("many-aisles.csv"), aisles);
    Dataset<Row> schedule =
        Planner.of(spark, table.toString(), "data/shifts.csv")
            .from(LocalDate.of(2026, 1, 19))
            .days(1)
            .plan(logs.where("warehouse = 'W01'"));
    assertThat(schedule.count()).isEqualTo(210);
    assertThat(determinism(schedule.rdd())).contains("UNORDERED").doesNotContain("INDETERMINATE");
  }

  private static List<String> determinism(RDD<?> rdd) {
    List<String> levels = new ArrayList<>(List.of(rdd.outputDeterministicLevel().toString()));
    CollectionConverters.asJava(rdd.dependencies())
        .forEach(parent -> levels.addAll(determinism(parent.rdd())));
    return levels;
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
    assertThat(warnings).anyMatch(warning -> warning.matches("(?s)Rejected .* unknown aisle.*"));
  }

  @Test
  void refusesAnUnknownOption() {
    assertThatThrownBy(() -> planner.option("estimater", "counts"))
        .hasMessageContaining("Did you mean 'estimator'");
  }

  /** Every request is a storage at the far port of aisle 02, so the crane waits there. */
  @Test
  void plansASharedCraneUnderEitherObjective() {
    SmallSite site = SmallSite.in(folder.resolve("shared"));
    Path aisles =
        site.write(
            "aisles.csv",
            "warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps,shared_crane,z_m,transfer_s,transfer_speed_mps",
            "MUC,01,20,10,1,1,C,0,5,1",
            "MUC,02,20,10,1,1,C,4,5,1");
    Path log = site.log(SmallSite.HEADER, "MUC,02,2025-02-10 07:00,storage,B");
    Planner shared =
        Planner.of(spark, aisles.toString(), site.folder() + "/shifts.csv")
            .ports(site.folder() + "/ports.csv")
            .from(LocalDate.of(2025, 2, 17))
            .days(1)
            .option("estimator", "counts");

    for (String objective : List.of("expected", "worst-case")) {
      Dataset<Row> schedule =
          shared
              .option("objective", objective)
              .plan(spark.read().option("header", true).csv(log.toString()));
      assertThat(
              schedule
                  .where("shift = 'day'")
                  .select("aisle", "dwell_aisle", "dwell_port", "expected_response_s")
                  .collectAsList())
          .map(row -> row.mkString("|"))
          .containsExactlyInAnyOrder("01|02|B|0.0", "02|02|B|0.0");
    }
  }
}
