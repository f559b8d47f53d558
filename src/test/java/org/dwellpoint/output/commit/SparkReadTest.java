package org.dwellpoint.output.commit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.dwellpoint.output.table.OutputColumn;
import org.dwellpoint.output.table.ScheduleRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkReadTest {
  @Test
  void sparkReadsEveryTableFromItsFolder(@TempDir Path out) throws IOException {
    Samples.publish(out, "schedule backtest sweep aisles rejects", "r1", "MUC", Samples.MONDAY);
    Samples.publish(out, "sweep", "r2", "HAM");
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.sql.session.timeZone", "UTC")
            .getOrCreate()) {
      Function<String, Dataset<Row>> table = name -> spark.read().parquet(out + "/" + name);
      assertThat(table.apply("schedule").columns())
          .containsExactlyElementsOf(
              ScheduleRow.columns().stream().map(OutputColumn::name).toList());
      assertThat(
              rows(
                  table.apply("schedule"),
                  "aisle",
                  "typeof(shift_date)",
                  "string(shift_date)",
                  "string(starts_at)",
                  "dwell_bay",
                  "betas[1].port"))
          .containsExactly(
              "007|date|2025-03-03|2025-03-03 05:00:00|null|Süd",
              "A1|date|2025-03-03|2025-03-03 05:00:00|12|Süd");
      assertThat(rows(table.apply("backtest"), "string(shift_date)", "mean_response_s"))
          .containsExactly("2025-03-03|null", "2025-03-03|4.25");
      assertThat(
              rows(
                  table.apply("sweep").where("configuration = 2 AND aisle = 'A1'"),
                  "warehouse",
                  "length_m",
                  "expected_response_s",
                  "run_id"))
          .containsExactly("HAM|1.25|9.25|r2", "MUC|1.25|9.25|r1");
      assertThat(rows(table.apply("aisles"), "ports[0].port", "size(zones)"))
          .containsExactly("IO|0", "IN|1");
      assertThat(rows(table.apply("runs"), "run_id", "skipped[0].rows", "warnings[1].warehouse"))
          .containsExactlyInAnyOrder("r1|2|null", "r2|2|null");
      assertThat(rows(table.apply("rejects"), "`row`", "text"))
          .containsExactly("2|MUC;Ä9", "3|MUC;Ä9");
    }
  }

  private static List<String> rows(Dataset<Row> table, String... columns) {
    return table.selectExpr(columns).collectAsList().stream()
        .map(row -> row.mkString("|"))
        .toList();
  }
}
