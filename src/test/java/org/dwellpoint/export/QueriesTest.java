package org.dwellpoint.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dwellpoint.report.Outputs.MONDAY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.RuleRow.After;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.report.Outputs.Run;
import org.dwellpoint.report.Outputs.Shift;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs each file of jobs/queries in DuckDB. */
class QueriesTest {
  private static final Path QUERIES = Path.of("jobs/queries");
  @TempDir static Path out;

  @BeforeAll
  static void publish() {
    Run first = new Run(1);
    first.shift("MUC", "A", MONDAY).alpha = 0.2;
    Shift late = first.shift("MUC", "A", MONDAY);
    late.name = "late";
    late.hour = 14;
    late.port = "IO";
    late.rule(0, 2, new After("storage", "IO", null, null, null), null)
        .rule(0, 8, new After(null, null, null, 5.0, 10.0), null)
        .rule(0, 8, After.ANY, new RuleRow.Dwell("A", 0, 0, "IO", null, null));
    first.shift("HAM", "A", MONDAY).center = 9;
    first.replay("MUC", "A", MONDAY, 10, 4, 6, 5);
    first.replay("MUC", "A", MONDAY.plusDays(1), 30, 8, 8, 13);
    first.replay("HAM", "A", MONDAY, 5, 4, 9, 3);
    first.replay("MUC", "C", MONDAY, 99, 1, 1, 1);
    first.replay("MUC", "C", MONDAY.plusDays(1), 10, 6, 8, 9);
    first.replayRules("MUC", "C", MONDAY.plusDays(1), 10, 4, 7);
    first.replay("HAM", "B", MONDAY, 0, 0, 0, 0);
    first.publishTo(out);

    Run second = new Run(2);
    second.shift("MUC", "A", MONDAY.plusDays(7)).alpha = 0.6;
    Shift thin = second.shift("MUC", "B", MONDAY.plusDays(7));
    thin.response = 5;
    thin.observations = 0;
    thin.basis = "warehouse";
    second.rejected.add(new RunRow.Count("unknown_aisle", 7));
    second.warnings.add(new RunRow.Warning("MUC", "stale_log", "Old."));
    second.warnings.add(new RunRow.Warning("BER", "missing_log", "None."));
    second.publishTo(out);
  }

  @Test
  void noQueryIsLeftUntested() {
    assertThat(QUERIES.toFile().list())
        .containsExactlyInAnyOrder(
            "dwell-at.sql",
            "rule-for.sql",
            "largest-savings.sql",
            "backtest-savings.sql",
            "alpha-trend.sql",
            "data-quality.sql");
  }

  @Test
  void aShiftIncludesItsStartAndNotItsEnd() throws Exception {
    assertThat(
            query(
                "dwell-at",
                "warehouse shift starts_at_local dwell_port",
                "moment = '2025-03-24 14:00:00+01'"))
        .containsExactly("MUC late 2025-03-24 14:00:00.0 IO");
    assertThat(
            query(
                "dwell-at",
                "warehouse shift",
                "moment = '2025-03-24 12:59:59+00'",
                "warehouse = 'HAM'"))
        .containsExactly("HAM early");
  }

  @ParameterizedTest
  @CsvSource({
    "15:59, storage, 7, 1 stay",
    "16:00, storage, 7, 2 stay",
    "15:00, retrieval, 5, 2 stay",
    "15:00, retrieval, 10, 3 go"
  })
  void theFirstMatchingRuleDecides(String time, String operation, int x, String expected)
      throws Exception {
    assertThat(
            query(
                "rule-for",
                "priority action",
                "moment = '2025-03-24 " + time + ":00+01'",
                "operation = '" + operation + "'",
                "port = 'IO'",
                "x_m = " + x))
        .containsExactly(expected);
  }

  @Test
  void modelledSavingsAreAgainstTheBetterRule() throws Exception {
    assertThat(query("largest-savings", "warehouse aisle shifts saving_s saving_share"))
        .containsExactly("MUC B 1 5.00 0.50", "MUC A 3 2.00 0.20", "HAM A 1 1.00 0.11");
    assertThat(query("largest-savings", "aisle shifts", "since = '2025-03-31'"))
        .containsExactly("B 1", "A 1");
  }

  @Test
  void backtestSavingsWeighShiftsByRequests() throws Exception {
    assertThat(
            query(
                "backtest-savings",
                "warehouse requests schedule_s best_rule rule_s saving_total_s rules_saving_s"))
        .containsExactly(
            "MUC 40 7.00 input 7.50 20.00 null",
            "MUC 10 6.00 fixed_point 7.00 10.00 3.00",
            "HAM 5 4.00 stay 3.00 -5.00 null");
  }

  @Test
  void alphaIsHeldAgainstTheWeekBefore() throws Exception {
    assertThat(
            query(
                "alpha-trend",
                "shift shift_date change clear_move",
                "warehouse = 'MUC'",
                "aisle = 'A'"))
        .containsExactly(
            "early 2025-03-24 null null",
            "early 2025-03-31 0.40 true",
            "late 2025-03-24 null null");
  }

  @Test
  void dataQualityIsThatOfEachWarehousesLatestRun() throws Exception {
    assertThat(
            query(
                "data-quality",
                "warehouse run_id aisles aisles_with_little_data own_history_share run_rows_rejected warning_kinds"))
        .containsExactly("MUC run2 2 1 0.50 7 stale_log", "HAM run1 1 0 1.00 0 null");
  }

  private static List<String> query(String name, String columns, String... variables)
      throws IOException, SQLException {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = duck.createStatement()) {
      sql.execute("SET autoinstall_known_extensions = false");
      sql.execute("SET VARIABLE output = '" + out + "'");
      for (String variable : variables) {
        sql.execute("SET VARIABLE " + variable);
      }
      List<String> rows = new ArrayList<>();
      try (ResultSet result = sql.executeQuery(Files.readString(QUERIES.resolve(name + ".sql")))) {
        while (result.next()) {
          StringJoiner row = new StringJoiner(" ");
          for (String column : columns.split(" ", -1)) {
            Object value = result.getObject(column);
            row.add(
                value instanceof Double number
                    ? String.format(Locale.ROOT, "%.2f", number)
                    : String.valueOf(value));
          }
          rows.add(row.toString());
        }
      }
      return rows;
    }
  }
}
