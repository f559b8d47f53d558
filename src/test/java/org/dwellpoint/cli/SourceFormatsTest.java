package org.dwellpoint.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.dwellpoint.cli.SourceFixtures.EXAMPLE_LOG;
import static org.dwellpoint.cli.SourceFixtures.inJvmZone;
import static org.dwellpoint.cli.SourceFixtures.recipe;
import static org.dwellpoint.cli.SourceFixtures.requireSame;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.apache.spark.sql.SparkSession;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.Dwell;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The table sources that need no server and no connector. */
class SourceFormatsTest {
  @TempDir private static Path fromCsv;
  @TempDir private Path folder;

  @BeforeAll
  static void planFromCsv() {
    Dwell.run("plan", "jobs/example.yaml", "--output", fromCsv).exits(0);
  }

  @Test
  void nestedJsonGivesTheScheduleOfTheSameRowsInCsv() {
    Path json = folder.resolve("moves.json");
    Duck.execute(
        """
        COPY (SELECT * EXCLUDE (aisle, bay, level),
                {aisle: aisle, bay: bay::INT, level: level::INT} AS place
              FROM read_csv('%s', all_varchar = true)) TO '%s' (FORMAT json)"""
            .formatted(EXAMPLE_LOG, json));
    Dwell.run("plan", recipe("json"), "--logs", json, "--output", folder.resolve("out")).exits(0);
    requireSame("schedule/*/*.parquet", fromCsv, folder.resolve("out"));
  }

  @Test
  void instantsThatSparkWroteToOrcAreTheSameInAnyOtherZone() {
    Path orc = folder.resolve("moves");
    inJvmZone(
        "Asia/Kathmandu",
        () -> {
          SparkSession spark =
              SparkSession.builder()
                  .master("local[1]")
                  .config("spark.ui.enabled", false)
                  .config("spark.driver.host", "127.0.0.1")
                  .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
                  .getOrCreate();
          try {
            String zone = "if(warehouse = 'W01', 'Europe/Berlin', 'America/Chicago')";
            spark
                .read()
                .option("header", true)
                .csv(EXAMPLE_LOG.toString())
                .selectExpr(
                    "* EXCEPT (requested_at, completed_at)",
                    "to_timestamp(requested_at || " + zone + ") AS requested_at",
                    "CAST(completed_at AS TIMESTAMP_NTZ) AS completed_at")
                .write()
                .partitionBy("warehouse")
                .orc(orc.toString());
          } finally {
            spark.stop();
          }
          return orc;
        });
    Path out = folder.resolve("out");
    inJvmZone(
            "America/Los_Angeles",
            () -> Dwell.run("plan", recipe("orc"), "--logs", orc, "--output", out))
        .exits(0);
    requireSame("schedule/*/*.parquet", fromCsv, out);
  }

  @Test
  void anotherWritersOrcTimestampIsLocalAndOldRowsAreNotFetched() throws IOException {
    SmallSite site = SmallSite.in(folder);
    writeOrc(
        "timestamp",
        "2025-02-10T06:30",
        "2025-02-10T17:30",
        "2025-02-10T22:30",
        "2020-02-10T09:00");
    site.job("logs: {format: orc, path: moves.orc, warehouse: MUC}");
    JsonNode run = inJvmZone("Asia/Tokyo", () -> site.run("plan", "--json")).exits(0).json();
    assertThat(run.get("rows_read").asInt()).isEqualTo(3);
    assertThat(run.get("rows_used").asInt()).isEqualTo(3);

    assertThat(site.run("plan", "--from", "2026-06-01").exits(3).err())
        .contains("The logs cover 2020-02-10 to 2025-02-10", "--from 2025-02-11");
  }

  @Test
  void jsonBesideCsvFollowsTheSameRules() {
    SmallSite site = SmallSite.in(folder);
    site.log(SmallSite.HEADER, "MUC,02,2025-02-10 09:00,storage,A");
    site.write(
        "json/warehouse=MUC/moves.json",
        "{\"bin\": \"01-03-04\", \"at\": \"03/02/2025 09:00\", \"operation\": 7}",
        "{\"bin\": \"01-03-04\", \"at\": \"13/02/2025 09:00\", \"operation\": 7}",
        "{\"bin\": \"09-03-04\", \"at\": \"13/02/2025 09:01\", \"operation\": 7}",
        "{\"bin\": \"01-03-04\", \"at\": \"13/0");
    site.job(
        "max_reject_rate: 0.5",
        "estimator: counts",
        "logs:",
        "  - logs",
        "  - format: JSON",
        "    path: json",
        "    bin_pattern: '{aisle}-{bay}-{level}'",
        "    columns: {requested_at: at}",
        "    values: {operation: {7: retrieval}}");
    site.run("plan").exits(0);
    assertThat(site.schedule("DISTINCT aisle, observations", "WHERE shift = 'day' ORDER BY ALL"))
        .containsExactly("01|2", "02|1");
    assertThat(site.table("rejects", "\"row\", split_part(reason, ':', 1), text", "ORDER BY ALL"))
        .containsExactly(
            "3|unknown aisle|13/02/2025 09:01,09-03-04,7,MUC",
            "4|missing value|{\"bin\": \"01-03-04\", \"at\": \"13/0");
    assertThat(site.run("check").exits(0).out())
        .contains("read through Spark as json", "day-first", "2025-02-03T09:00:00+01:00");
  }

  @Test
  void saysWhatIsWrongWithEachSourceAndShowsNoPassword() {
    SmallSite site = SmallSite.in(folder);
    site.write("pretty.json", "{", "\"warehouse\": \"MUC\"", "}");
    site.job(
        "logs:",
        "  - {format: delta, path: moves}",
        "  - {format: iceberg, path: moves}",
        "  - {format: json, path: absent}",
        "  - {format: json, path: pretty.json}",
        "  - {table: absent}",
        "  - format: jdbc",
        "    table: moves",
        "    options:",
        "      url: jdbc:absent://127.0.0.1:1;user=ann;password=first-secret",
        "      accessToken: second-secret");
    Dwell run = site.run("plan", "--json").exits(2);
    assertThat(run.err())
        .contains(
            "dwell connector delta",
            "dwell connector iceberg",
            "there is no file at",
            "multiLine",
            "table absent: Spark cannot open it",
            "table moves at jdbc:absent://127.0.0.1:1: no JDBC driver");
    assertThat(run.out() + run.err() + site.table("runs", "*", ""))
        .contains("accessToken")
        .doesNotContain("-secret");
  }

  @Test
  void orcsOwnInstantsAreNotMovedByTheJvmsZone() throws IOException {
    SmallSite site = SmallSite.in(folder);
    writeOrc("timestamp with local time zone", "2025-02-10T08:00");
    site.job("logs: {format: orc, path: moves.orc, warehouse: MUC}");

    assertThat(inJvmZone("America/Los_Angeles", () -> site.run("check")).exits(0).out())
        .contains("2025-02-10T09:00:00+01:00");
  }

  @Test
  void jsonFilesAreFoundAsOtherLogsAre() {
    SmallSite site = SmallSite.in(folder);
    site.write("json/[old]/a.json", record(1));
    site.write("json/[old]/b 100%.json", record(4));
    site.write("json/2025/02/06:00.json", record(2));
    site.write("json/unfinished.json.tmp", record(3));
    site.write("json/out/notes.txt", "not a log");
    site.job("logs: {format: json, path: json}");

    JsonNode run =
        site.run("plan", "--json", "--output", site.folder().resolve("json/out")).exits(0).json();

    assertThat(run.get("rows_read").asInt()).isEqualTo(3);
    assertThat(run.get("rows_used").asInt()).isEqualTo(3);
  }

  @Test
  void jsonOfWhichSparkWouldDropAPartIsRefused() {
    SmallSite site = SmallSite.in(folder);
    site.write("joined.json", record(1), record(2) + record(3));
    site.write("lines.json", record(1), record(2));
    site.write("mixed/a.json", record(1));
    site.write("mixed/warehouse=MUC/b.json", record(2));
    site.job(
        "logs:",
        "  - {format: json, path: joined.json}",
        "  - {format: json, path: lines.json, options: {multiLine: true}}",
        "  - {format: json, path: mixed}");

    assertThat(site.run("plan").exits(3).err())
        .contains(
            "joined.json, line 2: the line holds several",
            "lines.json, line 2: a second JSON value",
            "b.json: its folders name other columns");
  }

  @Test
  void aBusyStoreInvitesARetryAtEveryReadAndADamagedFileDoesNot() {
    SmallSite site = SmallSite.in(folder);
    Path file = site.write("json/a.json", record(1));
    site.job(
        "logs:",
        "  - format: json",
        "    path: busy://" + file,
        "    options: {fs.busy.impl: " + BusyStore.class.getName() + "}");
    for (int opens = 0; ; opens++) {
      BusyStore.OPENS_LEFT.set(opens);
      Dwell run = site.run("plan");
      if (BusyStore.OPENS_LEFT.get() >= 0) {
        run.exits(0);
        assertThat(opens).isGreaterThan(2);
        break;
      }
      assertThat(run.exits(1).err()).contains("Slow down", "Run again");
    }

    site.write("json/b.json.gz", "not gzip");
    site.job("logs: {format: json, path: json}");
    assertThat(site.run("plan").exits(3).err()).contains("b.json.gz cannot be read");
  }

  @Test
  void aDatabasesLastingRefusalInvitesNoRetry() throws SQLException {
    SmallSite site = SmallSite.in(folder);
    String url = "jdbc:duckdb:" + folder.resolve("wms.db");
    try (Connection database = DriverManager.getConnection(url);
        Statement statement = database.createStatement()) {
      statement.execute("CREATE TABLE moves (requested_at timestamptz)");
    }
    for (String table : List.of("absent", "moves")) {
      site.job("logs: {format: jdbc, table: " + table + ", options: {url: '" + url + "'}}");
      assertThat(site.run("check").exits(2).err())
          .contains(table.equals("absent") ? "does not exist" : "cast it to text");
    }
  }

  /** The local disk as a store that fails once, wrapping its client's exception as S3A does. */
  public static final class BusyStore extends RawLocalFileSystem {
    static final AtomicInteger OPENS_LEFT = new AtomicInteger();

    @Override
    public URI getUri() {
      return URI.create("busy:///");
    }

    @Override
    public FSDataInputStream open(org.apache.hadoop.fs.Path path, int bufferSize)
        throws IOException {
      if (OPENS_LEFT.getAndDecrement() == 0) {
        throw new IOException("503", new IllegalStateException("Slow down"));
      }
      return super.open(path, bufferSize);
    }
  }

  private static String record(int minute) {
    return """
        {"warehouse": "MUC", "aisle": "01", "operation": "storage", "time": "2025-02-10 09:0%d"}"""
        .formatted(minute);
  }

  private void writeOrc(String type, String... times) throws IOException {
    TypeDescription schema =
        TypeDescription.fromString(
            "struct<aisle:string,operation:string,requested_at:" + type + ">");
    VectorizedRowBatch batch = schema.createRowBatch();
    for (String time : times) {
      int row = batch.size++;
      ((BytesColumnVector) batch.cols[0]).setVal(row, new byte[] {'0', '1'});
      ((BytesColumnVector) batch.cols[1]).setVal(row, "storage".getBytes(UTF_8));
      ((TimestampColumnVector) batch.cols[2]).time[row] =
          LocalDateTime.parse(time).toInstant(ZoneOffset.UTC).toEpochMilli();
    }
    try (Writer writer =
        OrcFile.createWriter(
            new org.apache.hadoop.fs.Path(folder.resolve("moves.orc").toUri()),
            OrcFile.writerOptions(new Configuration()).setSchema(schema).useUTCTimestamp(true))) {
      writer.addRowBatch(batch);
    }
  }
}
