package org.dwellpoint.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dwellpoint.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GenerateTest {
  private final StringWriter errors = new StringWriter();
  @TempDir private Path temp;

  @Test
  void theDocumentedCommandReproducesTheExample() throws IOException {
    String prefix = "bin/dwell generate --output data ";
    String command =
        Files.readAllLines(Path.of("docs/generate.md")).stream()
            .filter(line -> line.startsWith(prefix))
            .findFirst()
            .orElseThrow();
    assertSameFiles(generate("data", command.substring(prefix.length())), Path.of("data"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void theBytesDoNotDependOnTheProcessOrItsCores(String format) throws Exception {
    String flags = "--rows 300000 --days 7 --files 3 --format " + format;
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:ActiveProcessorCount=7", "-Duser.language=tr", "-Duser.timezone=Asia/Tehran"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(arguments(temp.resolve("other"), flags));
    Path log = temp.resolve("console");
    Process other =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    assertThat(other.waitFor()).as(Files.readString(log)).isZero();
    assertSameFiles(generate("here", flags), temp.resolve("other"));
  }

  @Test
  void anotherSeedGivesAnotherLog() throws IOException {
    Path one = generate("one", "--days 1 --seed 1").resolve("logs/log-01.csv");
    Path two = generate("two", "--days 1 --seed 2").resolve("logs/log-01.csv");
    assertThat(Files.mismatch(one, two)).isPositive();
  }

  @Test
  void csvAndParquetHoldTheSameRequestsAcrossClockChanges() throws SQLException {
    // Seven zones, and the days on which Europe's clocks go back.
    String flags = "--warehouses 7 --aisles 2 --start 2025-10-24 --days 4 --rows 30000 --files 2";
    Path csv = generate("csv", flags);
    Path parquet = generate("parquet", flags + " --format parquet");
    String local =
        ("SELECT warehouse, aisle, timezone(time_zone, requested_at), operation, port,"
                + " timezone(time_zone, completed_at), bay, level FROM '%s/logs/*.parquet'"
                + " JOIN (SELECT DISTINCT warehouse, time_zone FROM '%s/shifts.csv') USING (warehouse)")
            .formatted(parquet, parquet);
    String text = "SELECT * FROM '" + csv + "/logs/*.csv'";
    double rows = query("SELECT count(*) FROM (" + text + ")")[0];
    assertThat(rows).isCloseTo(30_000, within(3_000.0));
    assertThat(query("SELECT count(*) FROM (" + local + ")")).containsExactly(rows);
    assertThat(query("SELECT count(*) FROM (" + local + " EXCEPT " + text + ")"))
        .containsExactly(0);
  }

  @Test
  void theLogFollowsItsTruth() throws SQLException {
    Path site =
        generate(
            "site", "--warehouses 1 --aisles 2 --days 7 --requests-per-shift 8000 --detail basic");
    // The first warehouse's shifts begin at 06:00, 14:00 and 22:00.
    double[] gaps =
        query(
            """
            WITH log AS (SELECT *, requested_at - INTERVAL 6 HOUR AS t FROM 'SITE/logs/*.csv'),
            seen AS (
              SELECT aisle, t::DATE AS shift_date, ['early', 'late', 'night'][hour(t) // 8 + 1] AS shift,
                avg((operation = 'storage')::INT) AS a,
                avg((port = 'FRONT')::INT) FILTER (operation = 'storage') AS b
              FROM log GROUP BY ALL)
            SELECT count(*), sqrt(avg((a - alpha) ^ 2)), sqrt(avg((b - beta) ^ 2)), stddev(alpha)
            FROM seen JOIN 'SITE/truth.csv' USING (aisle, shift_date, shift) WHERE port = 'FRONT'
            """
                .replace("SITE", site.toString()));
    assertThat(gaps[0]).isEqualTo(42);
    assertThat(gaps[1]).isLessThan(0.025);
    assertThat(gaps[2]).isLessThan(0.045);
    assertThat(gaps[3]).isGreaterThan(0.2);
    assertThat(query("SELECT count(DISTINCT shift_date) FROM '" + site + "/truth.csv'"))
        .containsExactly(14);
  }

  @Test
  void theLogLooksLikeAnExport() throws SQLException {
    Path site = generate("site", "--warehouses 5 --aisles 2 --days 14 --format parquet");
    double[] facts =
        query(
            """
            WITH log AS (
              SELECT *, epoch(requested_at) AS t,
                lag(epoch(requested_at)) OVER (ORDER BY file_row_number) AS previous,
                lag(epoch(completed_at)) OVER (PARTITION BY warehouse, aisle ORDER BY requested_at) AS done
              FROM read_parquet('SITE/logs/*.parquet', file_row_number = true))
            SELECT max(previous - t), avg((t > done + 5)::INT), avg((bay <= bays / 2)::INT),
              count(*) FILTER (completed_at <= requested_at OR bay > bays OR level > levels)
            FROM log JOIN 'SITE/aisles.csv' USING (warehouse, aisle)
            """
                .replace("SITE", site.toString()));
    assertThat(facts[0]).as("seconds out of order").isLessThan(60);
    assertThat(facts[1]).as("requests that find the crane idle").isBetween(0.2, 0.6);
    assertThat(facts[2]).as("tasks in the front half").isCloseTo(2 / 3.0, within(0.02));
    assertThat(facts[3]).as("impossible rows").isZero();
  }

  @Test
  void requestsComeInRunsAcrossIdlePauses() throws SQLException {
    Path site = generate("site", "--scenario runs --warehouses 1 --aisles 3 --days 14");
    double[] facts =
        query(
            """
            WITH log AS (
              SELECT *, operation = 'storage' AS stores, lag(stores) OVER crane AS stored,
                lag(completed_at) OVER crane AS done
              FROM 'SITE/logs/*.csv' WINDOW crane AS (PARTITION BY aisle ORDER BY requested_at))
            SELECT avg((stores = stored)::INT), count(*) FROM log WHERE requested_at > done
            """
                .replace("SITE", site.toString()));
    assertThat(facts[0]).as("idle requests of the last one's kind").isBetween(0.87, 0.94);
    assertThat(facts[1]).isGreaterThan(5_000);
  }

  @Test
  void aSharedCraneServesOneTaskAtATimeInItsTrueShares() throws SQLException {
    Path site = generate("site", "--warehouses 1 --aisles 5 --aisles-per-crane 3 --days 28");
    String log = "(FROM '%s/logs/*.csv' JOIN '%s/aisles.csv' USING (aisle))".formatted(site, site);
    double[] order =
        query(
            """
            SELECT count(DISTINCT shared_crane), count(*) FILTER (completed_at < done)
            FROM (SELECT *, lag(completed_at) OVER (
              PARTITION BY shared_crane ORDER BY requested_at, completed_at) AS done FROM LOG)
            """
                .replace("LOG", log));
    assertThat(order).containsExactly(2, 0);
    double[] gaps =
        query(
            """
            WITH seen AS (
              SELECT aisle, count(*) / sum(count(*)) OVER (PARTITION BY shared_crane) AS share
              FROM LOG WHERE hour(requested_at) BETWEEN 6 AND 13 GROUP BY aisle, shared_crane)
            SELECT max(abs(share - aisle_share)), stddev(aisle_share)
            FROM seen JOIN 'SITE/truth.csv' USING (aisle) WHERE shift = 'early'
            """
                .replace("LOG", log)
                .replace("SITE", site.toString()));
    assertThat(gaps[0]).isLessThan(0.05);
    assertThat(gaps[1]).isGreaterThan(0.1);
  }

  @Test
  void rowGroupsHoldAboutAMillionRows() throws SQLException {
    Path site = generate("site", "--rows 1300000 --format parquet --detail basic");
    double[] groups =
        query(
            "SELECT count(*), max(row_group_num_rows), min((compression = 'SNAPPY' AND encodings"
                + " LIKE '%DICTIONARY%')::INT) FROM parquet_metadata('"
                + site
                + "/logs/log-01.parquet') WHERE path_in_schema = 'aisle'");
    assertThat(groups[0]).isEqualTo(2);
    assertThat(groups[1]).isBetween(1e6, 1.1e6);
    assertThat(groups[2]).isEqualTo(1);
  }

  @Test
  void filesWithNoRowsAreStillReadable() throws SQLException {
    Path site = generate("site", "--rows 3 --files 12 --format parquet");
    assertThat(site.resolve("logs").toFile().list()).hasSize(12);
    assertThat(query("SELECT count(*) FROM '" + site + "/logs/*.parquet'")[0]).isLessThan(40);
  }

  @Test
  void nothingIsOverwritten() throws IOException {
    Path mine = Files.writeString(temp.resolve("shifts.csv"), "mine");
    assertThat(run(temp, "--days 1")).isEqualTo(2);
    assertThat(errors.toString()).contains("already has shifts.csv");
    assertThat(run(mine, "--days 1")).isEqualTo(2);
    assertThat(mine).hasContent("mine");
    assertThat(temp.toFile().list()).containsExactly("shifts.csv");
  }

  @ParameterizedTest
  @CsvSource({
    "--days 0, --days is 0",
    "--aisles -1 --rows 5, --aisles is -1",
    "--warehouses 5000 --aisles 5000, --warehouses times --aisles is 25000000",
    "--files 0, --files is 0",
    "--rows 0, would get 0 requests",
    "--requests-per-shift NaN, would get NaN requests",
    "--rows 5 --requests-per-shift 5, Give one of them",
    "--start 5.1.2026, not a date",
    "--aisles 3 --aisles-per-crane 4, --aisles-per-crane is 4",
    "--stocktaking 2025-01-01, not a logged day",
    "--format orc, --format"
  })
  void badFlagsAreNamed(String flags, String message) {
    assertThat(run(temp.resolve("site"), flags)).isEqualTo(2);
    assertThat(errors.toString()).contains(message);
    assertThat(temp).isEmptyDirectory();
  }

  private Path generate(String name, String flags) {
    assertThat(run(temp.resolve(name), flags)).as(errors::toString).isZero();
    return temp.resolve(name);
  }

  private int run(Path output, String flags) {
    String[] args = arguments(output, flags).toArray(String[]::new);
    return Main.run(new PrintWriter(new StringWriter()), new PrintWriter(errors), args);
  }

  private static List<String> arguments(Path output, String flags) {
    return Stream.concat(
            Stream.of("generate", "--output", output.toString()), Stream.of(flags.split(" ")))
        .toList();
  }

  private static void assertSameFiles(Path made, Path expected) throws IOException {
    assertThat(files(made)).isEqualTo(files(expected)).hasSizeGreaterThan(5);
    for (Path file : files(made)) {
      assertThat(Files.mismatch(made.resolve(file), expected.resolve(file)))
          .as("%s", file)
          .isEqualTo(-1);
    }
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).map(folder::relativize).sorted().toList();
    }
  }

  /** Returns the first row of a DuckDB query. */
  private static double[] query(String sql) throws SQLException {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      result.next();
      double[] row = new double[result.getMetaData().getColumnCount()];
      for (int column = 0; column < row.length; column++) {
        row[column] = result.getDouble(column + 1);
      }
      return row;
    }
  }
}
