package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dwellpoint.cli.SourceFixtures.EXAMPLE_LOG;
import static org.dwellpoint.cli.SourceFixtures.inJvmZone;
import static org.dwellpoint.cli.SourceFixtures.recipe;
import static org.dwellpoint.cli.SourceFixtures.requireSame;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.Dwell;
import org.dwellpoint.testing.Postgres;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.PGConnection;

/** JDBC sources on a real PostgreSQL, whose zone is neither the JVM's nor any warehouse's. */
@Tag("slow")
@Timeout(600)
class SourcePostgresIT {
  private static Postgres server;
  @TempDir private Path folder;

  @BeforeAll
  static void start() throws Exception {
    SourceFixtures.require(Postgres.programs().isPresent(), "Install the package postgresql.");
    server = new Postgres(Postgres.programs().orElseThrow());
    server.execute(
        """
        CREATE TABLE example (warehouse text, aisle char(6), requested_at timestamp,
          operation text, port text, completed_at timestamp, bay smallint, level numeric(4, 1))""");
    try (Connection connection = server.connect("wms");
        Reader csv = Files.newBufferedReader(EXAMPLE_LOG)) {
      connection
          .unwrap(PGConnection.class)
          .getCopyAPI()
          .copyIn("COPY example FROM STDIN CSV HEADER", csv);
    }
    server.execute(
        """
        CREATE TABLE crane_moves AS SELECT warehouse AS site, aisle, requested_at AS created,
          array_position(ARRAY['storage', 'retrieval', 'relocation'], operation) AS move_type,
          port, bay, level, 'a long remark' AS remark,
          completed_at AT TIME ZONE
            CASE warehouse WHEN 'W01' THEN 'Europe/Berlin' ELSE 'America/Chicago' END AS confirmed
        FROM example;
        INSERT INTO crane_moves (site, created) VALUES ('closed down', '2019-05-01 10:00')""");
  }

  @AfterAll
  static void stop() throws Exception {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void theRecipeGivesTheScheduleOfTheSameRowsInCsvAndFetchesOnlyTheWindow() throws Exception {
    Path csv = folder.resolve("csv");
    Path out = folder.resolve("out");
    Dwell.run("plan", "jobs/example.yaml", "--output", csv).exits(0);
    Dwell run =
        SourceFixtures.java(
                folder,
                System.getProperty("java.class.path"),
                Map.of("WMS_HOST", server.host(), "WMS_PASSWORD", Postgres.PASSWORD),
                Main.class.getName(),
                "plan",
                recipe("postgresql"),
                "--output",
                out,
                "--json")
            .exits(0);
    requireSame("schedule/*/*.parquet", csv, out);
    assertThat(run.json().get("rows_rejected").asInt()).isZero();
    assertThat(server.log())
        .containsPattern("dwell_log +WHERE .*\"created\" >= '2025-11-\\d\\d.*\"created\" IS NULL");
  }

  @Test
  void aJobIsDraftedFromATable() throws Exception {
    String flags =
        "--from-log example --format jdbc --option url=jdbc:postgresql://%s/wms --option user=planner --option password=%s --time-zone UTC --length-m 90 --height-m 21 --speed-x-mps 3 --speed-y-mps 1"
            .formatted(server.host(), Postgres.PASSWORD);
    Dwell init =
        Dwell.run(Stream.concat(Stream.of("init", folder), Stream.of(flags.split(" "))).toArray())
            .exits(0);
    assertThat(init.out() + init.err())
        .contains("16,739 rows in table example", "6 aisles in 2 warehouses")
        .doesNotContain(Postgres.PASSWORD);
    assertThat(Dwell.run("check", folder.resolve("job.yaml")).exits(0).out())
        .contains("0 rejected");
  }

  @Test
  void backtestAndSweepReadAQueryInPartitions() throws Exception {
    String logs =
        """
        logs:
          - format: jdbc
            options:
              url: jdbc:postgresql://%s/wms?user=planner&password=%s
              query: SELECT * FROM example ORDER BY bay;
              partitionColumn: requested_at
              lowerBound: 2026-01-05 00:00:00
              upperBound: 2026-01-26 00:00:00
              numPartitions: 3"""
            .formatted(server.host(), Postgres.PASSWORD);
    Path job = folder.resolve("job.yaml");
    Files.writeString(
        job,
        Files.readString(Path.of("jobs/sweep.yaml"))
            .replace("logs: ../data/logs", logs)
            .replace("../data", Path.of("data").toAbsolutePath().toString()));
    for (String command : List.of("backtest", "sweep")) {
      Dwell.run(command, "jobs/sweep.yaml", "--output", folder.resolve("csv")).exits(0);
      Dwell run = Dwell.run(command, job, "--output", folder.resolve("out")).exits(0);
      requireSame(command + "/*.parquet", folder.resolve("csv"), folder.resolve("out"));
      assertThat(run.out() + run.err()).doesNotContain(Postgres.PASSWORD);
    }
    assertThat(Duck.select("*", folder.resolve("out"), "runs/*.parquet", "").toString())
        .contains(server.host())
        .doesNotContain(Postgres.PASSWORD);
  }

  /**
   * On 9 March 2025, clocks in Los Angeles skipped from 02:00 to 03:00. Those in Munich did not.
   */
  @Test
  void aZonelessTimeIsLocalEvenWhereTheJvmsZoneHasNoSuchTime() throws Exception {
    server.execute(
        """
        CREATE TABLE gap ("Aisle" text, operation text, "Requested At" timestamp, day date,
          clock time, completed_at timestamp);
        INSERT INTO gap VALUES
          ('01', 'storage', '2025-03-09 02:30', '2025-03-09', '02:30', 'infinity'),
          ('01', 'storage', '2025-03-09 02:40', '2025-03-09', '02:40', '1900-01-01'),
          ('01', 'storage', NULL, NULL, NULL, NULL)""");
    SmallSite site = SmallSite.in(folder);
    for (String columns :
        List.of("{requested_at: Requested At}", "{requested_date: day, requested_time: clock}")) {
      job(site, "gap", Postgres.PASSWORD, "    warehouse: MUC", "    columns: " + columns);
      Dwell check =
          inJvmZone("America/Los_Angeles", () -> site.run("check", "--from", "2025-03-10"));
      assertThat(check.out())
          .as(check.err())
          .contains("2025-03-09T02:30:00+01:00", "2025-03-09T02:40:00+01:00", "1 x missing value")
          .doesNotContain("unreadable");
    }
  }

  @Test
  void failuresNameTheCauseAndOnlyAPassingOneInvitesARetry() throws Exception {
    SmallSite site = SmallSite.in(folder);
    job(site, "example", "wrong-Passw0rd");
    Dwell login = site.run("plan", "--json").exits(2);
    assertThat(login.err()).contains("table example at jdbc:postgresql://", "refused the login");

    job(site, "absent", Postgres.PASSWORD);
    assertThat(site.run("plan").exits(2).err()).contains("\"absent\" does not exist");

    // The server repeats the password in its error.
    job(site, "(SELECT ''" + Postgres.PASSWORD + "''::int) t", Postgres.PASSWORD);
    assertThat(site.run("plan").exits(2).err()).contains("integer: \"***\"");

    // The connection ends after the first rows have been looked at, in the middle of the scan.
    server.execute(
        """
        CREATE VIEW dying AS SELECT 'MUC' AS warehouse, '01' AS aisle, 'storage' AS operation,
          timestamp '2025-02-10 09:00' AS requested_at
        FROM generate_series(1, 50000) n
        WHERE CASE WHEN n = 25000 THEN pg_terminate_backend(pg_backend_pid()) ELSE true END""");
    job(site, "dying", Postgres.PASSWORD);
    JsonNode lost = site.run("plan", "--json").exits(1).json();
    assertThat(lost.get("error").asText()).contains("table dying at", "Run again");
    assertThat(site.out().resolve("schedule")).doesNotExist();

    Path report = folder.resolve("report.html");
    site.log(SmallSite.HEADER, "MUC,02,2025-02-10 09:00,storage,A");
    site.run("plan", "--logs", folder.resolve("logs")).exits(0);
    Dwell.run("report", site.out(), "--to", report).exits(0);
    assertThat(login.out() + login.err() + site.table("runs", "*", "") + Files.readString(report))
        .doesNotContain("Passw0rd");
  }

  private static void job(SmallSite site, String table, String password, String... more) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "logs:",
                "  - format: jdbc",
                "    options:",
                "      url: jdbc:postgresql://" + server.host() + "/wms",
                "      dbtable: '" + table + "'",
                "      user: planner",
                "      password: " + password));
    lines.addAll(List.of(more));
    site.job(lines.toArray(String[]::new));
  }
}
