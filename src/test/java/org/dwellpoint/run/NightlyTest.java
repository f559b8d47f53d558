package org.dwellpoint.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dwellpoint.testing.SmallSite.HEADER;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.output.commit.MiniHdfs;
import org.dwellpoint.output.commit.Publication;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.Dwell;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What one night's run does to the output of the nights before. */
class NightlyTest {
  private static final String AISLES = "warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps";
  private static final String GOOD = "MUC,01,2025-02-16 07:00,storage,A";

  private SmallSite site;

  @BeforeEach
  void writeSite(@TempDir Path folder) {
    site = SmallSite.in(folder);
    site.log(HEADER, GOOD);
  }

  @Test
  void aRunReplacesOnlyItsOwnWarehousesAndDays() {
    Dwell.run(
            "plan",
            "jobs/example.yaml",
            "--output",
            site.out(),
            "--from",
            "2026-01-19",
            "--days",
            2)
        .exits(0);
    site.log(HEADER, GOOD.replace("2025-02", "2026-01"));
    site.run("plan", "--from", "2026-01-19", "--days", 2).exits(0);
    site.write("aisles.csv", AISLES, "MUC,01,20,10,1,1");
    site.run("plan", "--from", "2026-01-20", "--days", 1).exits(0);
    assertThat(
            site.schedule(
                "shift_date, warehouse, count(DISTINCT aisle), count(*)",
                "GROUP BY ALL ORDER BY ALL"))
        .containsExactly(
            "2026-01-19|MUC|2|4",
            "2026-01-19|W01|3|9",
            "2026-01-19|W02|3|9",
            "2026-01-20|MUC|1|2",
            "2026-01-20|W01|3|9",
            "2026-01-20|W02|3|9");
  }

  @Test
  void tooManyRejectsKeepTheOldScheduleAndTheRejects() {
    String bad = "MUC,99,2025-02-16 07:00,storage,A";
    site.log(HEADER + ("\n" + GOOD).repeat(19), bad);
    assertThat(site.run("plan").exits(0).err()).contains("1 x unknown aisle");
    List<String> before = site.schedule("*", "");
    site.log(HEADER + ("\n" + GOOD).repeat(18), bad);
    Dwell failed = site.run("plan", "--json").exits(3);
    assertThat(failed.err()).contains("1 of 19 rows", "max_reject_rate", "row 20, column aisle");
    assertThat(site.schedule("*", "")).isEqualTo(before);
    String run = "WHERE run_id = '" + failed.json().get("run_id").asText() + "'";
    assertThat(site.table("rejects", "parse_filename(file), row, \"column\", text", run))
        .containsExactly("log.csv|20|aisle|" + bad);
    assertThat(site.table("runs", "status, rows_read, rows_used, rows_rejected", run))
        .containsExactly("failed|19|18|1");
  }

  @Test
  void aFileThatFailsInATaskIsNamedAndTheRunRecorded() {
    site.log(HEADER + ("\n" + GOOD).repeat(9_000), "MUC,\"01,2025-02-16 07:00,storage,A");
    assertThat(site.run("plan").exits(3).err()).contains("log.csv, line 9002", "never closes");
    assertThat(site.table("runs", "status, error LIKE '%line 9002%'", ""))
        .containsExactly("failed|true");
  }

  @Test
  void missingAndStaleLogsAreWarnedOf() {
    site.write("aisles.csv", AISLES, "MUC,01,20,10,1,1", "OLD,01,20,10,1,1", "NEW,01,20,10,1,1");
    site.write(
        "shifts.csv",
        "warehouse,time_zone,shift,days,start,end",
        "MUC,UTC,day,Mon-Fri,06:00,18:00",
        "OLD,UTC,day,Mon-Fri,06:00,18:00",
        "NEW,UTC,day,Mon-Fri,06:00,18:00");
    site.log(HEADER, "MUC,01,2025-02-14 07:00,storage,A", "OLD,01,2025-02-12 07:00,storage,");
    Dwell run = site.run("plan").exits(0);
    assertThat(run.out()).contains("missing or stale for 'NEW', 'OLD'");
    assertThat(run.err()).contains("The log of OLD is stale: its last request is from 2025-02-12");
    assertThat(
            site.table(
                "runs",
                "[w.warehouse || ' ' || w.kind FOR w IN warnings IF w.warehouse IS NOT NULL]",
                ""))
        .containsExactly("[NEW missing_log, OLD stale_log]");
  }

  @Test
  void theJobsOwnTablesAndOutputAreNotTakenForLogs() {
    site.write("today.csv", HEADER, GOOD);
    site.job("logs: ['*.csv', '**/*.parquet']");
    for (int night = 0; night < 2; night++) {
      assertThat(site.run("plan").exits(0).out()).contains("1 row: 1 used");
    }
  }

  @Test
  void aSecondRunExitsWithTheHoldersName() {
    try (Publication holder =
        Publication.begin(site.out().toString(), new Configuration(), "first-run", "plan")) {
      assertThat(holder.staging()).isNotNull();
      Dwell second = site.run("plan", "--json").exits(4);
      assertThat(second.err()).contains("first-run");
      assertThat(second.json().get("status").asText()).isEqualTo("failed");
    }
    site.run("plan").exits(0);
  }

  @Test
  void theMachinesZoneAndLocaleChangeNothing() {
    String summary = Dwell.run("plan", "jobs/example.yaml", "--output", site.out()).exits(0).out();
    List<String> expected = site.schedule("* EXCLUDE run_id", "");
    TimeZone zone = TimeZone.getDefault();
    Locale locale = Locale.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
      Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
      assertThat(Dwell.run("plan", "jobs/example.yaml", "--output", site.out()).exits(0).out())
          .startsWith(summary.substring(0, summary.indexOf("(run")));
    } finally {
      TimeZone.setDefault(zone);
      Locale.setDefault(locale);
    }
    assertThat(site.schedule("* EXCLUDE run_id", "")).isEqualTo(expected);
  }

  @Test
  @Tag("slow")
  void plansFromAndToHdfs(@TempDir Path scratch) throws IOException {
    Duck.execute(
        "COPY (FROM read_csv("
            + Duck.quote(site.folder() + "/logs/log.csv")
            + ")) TO "
            + Duck.quote(site.folder() + "/logs/more.parquet"));
    site.run("plan").exits(0);
    try (MiniHdfs hdfs = MiniHdfs.start(scratch.resolve("hdfs"))) {
      String job = hdfs.put(site.folder(), "/site") + "/job.yaml";
      assertThat(Dwell.run("plan", job).exits(0).out())
          .contains("2 used", hdfs.uri("/site/out/schedule"));
      Path copy = hdfs.get("/site/out", scratch.resolve("copy"));
      assertThat(Duck.select("* EXCLUDE run_id", copy, "schedule/*/*.parquet", ""))
          .isEqualTo(site.schedule("* EXCLUDE run_id", ""));
      assertThat(Duck.select("run_id", copy, "schedule/*/*.parquet", ""))
          .doesNotContainAnyElementsOf(site.schedule("run_id", ""));
    }
  }
}
