package org.dwellpoint.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dwellpoint.testing.SmallSite.HEADER;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.Dwell;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanTest {
  private static final String MONDAY = "WHERE shift_date = '2025-02-17' ORDER BY aisle, shift";

  private SmallSite site;

  @BeforeEach
  void writeSite(@TempDir Path folder) {
    site = SmallSite.in(folder);
  }

  @Test
  void theExampleAgreesWithCountsWorkedOutInSql() {
    Dwell.run(
            "plan",
            "jobs/example.yaml",
            "--output",
            site.out(),
            "--estimator",
            "counts",
            "--requests",
            "all")
        .exits(0);
    String counted =
        """
        WITH placed AS (
          SELECT l.*, shift FROM 'data/logs/*.csv' l JOIN 'data/shifts.csv' s USING (warehouse)
          WHERE requested_at < '2026-01-19' AND CASE WHEN start < "end"
            THEN requested_at::TIME >= start AND requested_at::TIME < "end"
            ELSE requested_at::TIME >= start OR requested_at::TIME < "end" END)
        SELECT warehouse, aisle, shift, 7, count(*), round(avg((operation = 'storage')::INT), 9),
          round(avg((port IN ('FRONT', 'IN'))::INT) FILTER (operation = 'storage'), 9)
        FROM placed GROUP BY ALL ORDER BY ALL""";
    assertThat(
            site.schedule(
                "warehouse, aisle, shift, count(*), observations, round(alpha, 9), round(betas[1].beta, 9)",
                "GROUP BY ALL ORDER BY ALL"))
        .hasSize(18)
        .isEqualTo(Duck.rows(counted));
    assertThat(
            site.table(
                "runs",
                "command, status, kernel, rows_read, rows_used + rows_skipped, rows_rejected",
                ""))
        .isEqualTo(
            Duck.rows(
                "SELECT 'plan', 'succeeded', 'vector', count(*), count(*), 0 FROM 'data/logs/*.csv'"));
  }

  @Test
  void requestsFallInTheShiftAndWindowOfTheWallClock() {
    site.log(
        HEADER,
        "MUC,01,2025-02-09 23:59:59,storage,A", // before the window
        "MUC,01,2025-02-10 00:00:00,storage,A", // no night shift starts on a Sunday
        "MUC,01,2025-02-10 06:00:00,storage,B",
        "MUC,01,2025-02-10 17:59:59,storage,",
        "MUC,01,2025-02-10 12:00:00,storage,nowhere",
        "MUC,01,2025-02-10 12:00:00,relocation,",
        "MUC,01,2025-02-10 18:00:00,storage,A", // between shifts
        "MUC,01,2025-02-15T04:59:59Z,retrieval,A", // Friday's night
        "MUC,01,2025-02-17 00:00:00,storage,A"); // on the first day planned
    JsonNode run =
        site.run(
                "plan",
                "--estimator",
                "counts",
                "--history-days",
                7,
                "--model",
                "closed-form",
                "--json")
            .exits(0)
            .json();
    assertThat(run.get("rows_used").asInt()).isEqualTo(5);
    assertThat(run.get("skipped").toString())
        .isEqualTo("{\"outside_window\":2,\"outside_shifts\":2}");
    assertThat(
            site.schedule(
                "aisle, shift, alpha, betas[2].beta, observations, basis, dwell_x_m, dwell_y_m",
                MONDAY + " LIMIT 2"))
        .containsExactly("01|day|0.75|1.0|4|aisle|20.0|0.0", "01|night|0.0|0.5|1|aisle|10.0|5.0");
    assertThat(
            site.schedule(
                "alpha, observations, basis, count(*)", "WHERE aisle = '02' GROUP BY ALL"))
        .containsExactly("0.5|0|default|12");
    assertThat(
            site.schedule(
                "dwell_port, dwell_bay, make_timestamp(epoch_us(starts_at))", MONDAY + " LIMIT 1"))
        .containsExactly("B|null|2025-02-17 05:00:00");
  }

  @Test
  void onlyRequestsThatFindTheCraneIdleInformTheEstimates() {
    site.log(
        HEADER + ",completed_at,task_id",
        "MUC,01,2025-02-10 05:00:00,retrieval,,2025-02-10 06:10:00,1", // in no shift, yet keeps the
        // crane busy
        "MUC,01,2025-02-10 06:10:05,retrieval,,2025-02-10 06:11:00,2", // just five seconds later
        "MUC,01,2025-02-10 06:11:06,storage,A,2035-01-01 00:00:00,3", // an absurd completion
        "MUC,01,2025-02-10 06:11:06,storage,A,2035-01-01 00:00:00,3",
        "MUC,01,2025-02-10 07:00:00,storage,A,2025-02-10 07:01:00,NULL",
        "MUC,01,2025-02-10 08:00:00,retrieval,,2025-02-10 08:01:00,NULL",
        "MUC,02,2025-02-10 08:00:00,retrieval,,,1", // an aisle with no completion times at all
        "MUC,02,2025-02-10 08:00:01,storage,A,,2");
    JsonNode run = site.run("plan", "--estimator", "counts", "--json").exits(0).json();
    assertThat(run.get("skipped").toString())
        .isEqualTo("{\"outside_shifts\":1,\"repeated\":1,\"crane_not_idle\":1}");
    assertThat(
            site.schedule(
                "DISTINCT aisle, observations, round(alpha, 2)", "WHERE shift = 'day' ORDER BY 1"))
        .containsExactly("01|3|0.67", "02|2|0.5");
  }

  @Test
  void theCraneWaitsWhereRetrievalsComeFrom() {
    site.log(HEADER + ",bay,level" + "\nMUC,01,2025-02-10 07:00,retrieval,OUT,17,3".repeat(200));
    site.run("plan").exits(0);
    assertThat(
            site.schedule(
                "model, dwell_bay, dwell_level, dwell_x_m, dwell_y_m", MONDAY + " LIMIT 1"))
        .containsExactly("discrete|17|3|16.5|2.5");
  }

  @Test
  void zonesAndTheWorstCaseReachTheSolver() {
    site.log(HEADER, "MUC,01,2025-02-10 07:00,retrieval,");
    site.write("zones.csv", "warehouse,aisle,x0_m,x1_m,y0_m,y1_m,weight", "MUC,*,12,16,2,6,1");
    site.job("logs: logs", "zones: zones.csv", "estimator: counts");
    // A square of side 4: from its centre the mean is 4/3 and the worst is 2.
    for (String objective : List.of("expected", "worst-case")) {
      site.run("plan", "--objective", objective).exits(0);
      assertThat(
              site.schedule(
                  "round(dwell_x_m, 6), round(dwell_y_m, 6), round(expected_response_s, 4), round(worst_response_s, 6), objective",
                  MONDAY + " LIMIT 1"))
          .containsExactly("14.0|4.0|1.3333|2.0|" + objective);
    }
  }

  @Test
  void rowOrderFileSplitAndCoresChangeNothing() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("data/logs/log-01.csv")));
    String header = lines.remove(0);
    Collections.shuffle(lines, new Random(5));
    for (int file = 0; file < 40; file++) {
      site.write(
          "shuffled/" + file + ".csv",
          header,
          String.join(
              "\n", lines.subList(file * lines.size() / 40, (file + 1) * lines.size() / 40)));
    }
    for (String requests : List.of("idle", "all")) {
      Dwell.run(
              "plan",
              "jobs/example.yaml",
              "--output",
              site.out(),
              "--requests",
              requests,
              "--master",
              "local[1]")
          .exits(0);
      List<String> expected = site.schedule("* EXCLUDE run_id", "");
      System.setProperty("spark.files.maxPartitionBytes", "30k");
      try {
        Dwell.run(
                "plan",
                "jobs/example.yaml",
                "--output",
                site.out(),
                "--requests",
                requests,
                "--master",
                "local[3]",
                "--logs",
                site.folder().resolve("shuffled"))
            .exits(0);
      } finally {
        System.clearProperty("spark.files.maxPartitionBytes");
      }
      assertThat(site.schedule("* EXCLUDE run_id", "")).hasSize(126).isEqualTo(expected);
    }
  }

  @Test
  void aSiteTooLargeToCountInOneTaskGetsTheSameCounts() {
    StringBuilder aisles =
        new StringBuilder("warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps,bays,levels");
    for (int aisle = 1; aisle <= 140; aisle++) {
      aisles.append("\nMUC,").append(aisle).append(",20,10,1,1,500,500");
    }
    site.write("aisles.csv", aisles.toString());
    site.log(
        HEADER + ",bay,level",
        "MUC,7,2025-02-10 07:00:00,storage,A,1,1",
        "MUC,7,2025-02-10 07:00:01,storage,B,1,1",
        "MUC,7,2025-02-10 19:00,storage,B,1,1");
    JsonNode run = site.run("plan", "--estimator", "counts", "--days", 1, "--json").exits(0).json();
    assertThat(run.get("skipped").toString()).isEqualTo("{\"outside_shifts\":1}");
    assertThat(site.schedule("aisle, observations, betas[1].beta", "WHERE observations > 0"))
        .containsExactly("7|2|0.5");
  }

  @Test
  void logsOutsideTheWindowGetASuggestion() {
    site.log(HEADER, "MUC,01,2024-05-02 07:00,storage,A", "MUC,01,2024-05-09 07:00,storage,A");
    assertThat(site.run("plan").exits(3).err())
        .contains("2024-05-02 to 2024-05-09", "--from 2024-05-10");
    assertThat(site.out().resolve("schedule")).doesNotExist();
  }

  @Test
  void faultsOfTheTablesAndTheLogsAreReportedTogether() {
    site.write(
        "aisles.csv",
        "warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps",
        "MUC,01,-20,10,1,1");
    assertThat(site.run("plan").exits(2).err())
        .contains("aisles.csv", "length_m", "there is no file at");
    assertThat(site.out()).doesNotExist();
  }

  @Test
  void checkShowsTheReadingAndTheProblemsAndWritesNothing() {
    site.log(
        "Lager;Gasse;Zeitstempel;Vorgang;Gewicht",
        "MUC;1;10.02.2025 07:00;Einlagerung;3,5",
        "MUC;3;11.02.2025 07:00;Einlagerung;1");
    assertThat(site.run("check").exits(3).out())
        .contains(
            "separated by semicolons",
            "aisle from 'Gasse'",
            "shifts.csv",
            "2 rows",
            "not read: 'Gewicht'",
            "row 2: MUC aisle 01, 2025-02-10T07:00:00+01:00, storage",
            "the logs cover 2025-02-10 to 2025-02-10",
            "1 x unknown aisle",
            "row 3, column Gasse",
            "Add it to the aisle table");
    assertThat(site.out()).doesNotExist();
  }
}
