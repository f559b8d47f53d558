package org.dwellpoint.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dwellpoint.testing.SmallSite.HEADER;

import java.nio.file.Path;
import java.util.List;
import org.dwellpoint.testing.Dwell;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  private SmallSite site;

  @BeforeEach
  void writeSite(@TempDir Path folder) {
    site = SmallSite.in(folder);
    site.log(HEADER, "MUC,01,2025-02-10 07:00,storage,B");
  }

  @Test
  void everyConfigurationHasThePapersAnswer() {
    site.job(
        "logs: logs",
        "sweep:",
        "  length_m: {from: 30, to: 60, step: 0.5}",
        "  speed_x_mps: [1, 2]",
        "  speed_y_mps: [1, 1.5, 4]",
        "  alpha: {from: 0, to: 0.9, step: 0.01}",
        "  layouts: {corner: [{x_m: 0}], middle: [{x_share: 0.5, y_share: 0.5}]}");
    assertThat(site.run("sweep", "--master", "local[3]").exits(0).out())
        .containsPattern("(?s)1 +middle.*2 +corner");
    int each = 61 * 2 * 3 * 91 * 2;
    assertThat(
            site.table(
                "sweep",
                "count(*), count(DISTINCT configuration), count(DISTINCT (layout, length_m, speed_x_mps, speed_y_mps, alpha)), count(DISTINCT (aisle, shift, configuration))",
                ""))
        .containsExactly(4 * each + "|" + each + "|" + each + "|" + 4 * each);
    String paper =
        "length_m / speed_x_mps AS t, height_m / speed_y_mps / t AS b, greatest(0, (1 - 2 * alpha) / (1 - alpha)) AS r,"
            + " CASE WHEN r < b THEN sqrt(b * r) / 2 ELSE r / 2 END AS d,"
            + " CASE WHEN r < b THEN 4 * d ^ 3 / (3 * b) + b * b / 6 ELSE d * d + b * b / 12 END - d + 0.5 AS v,"
            + " CASE layout WHEN 'corner' THEN t * (alpha * d + (1 - alpha) * v) ELSE (1 - alpha) * t * (1 + b * b / 3) / 4 END AS paper";
    assertThat(
            site.table(
                "sweep",
                "expected_response_s, " + paper,
                "WHERE abs(paper - expected_response_s) > 1e-9"))
        .isEmpty();
  }

  @Test
  void whatIsLeftOutComesFromTheAisleAndItsEstimates() {
    site.job("logs: logs", "estimator: counts", "days: 1", "sweep: {length_m: [20, 50]}");
    site.run("sweep", "--from", "2025-02-15").exits(0);
    // The far port moves with the end of the rack, and a Saturday start still finds the night
    // shift.
    assertThat(
            site.table(
                "sweep",
                "shift, layout, height_m, alpha, beta, dwell_x_m",
                "WHERE aisle = '01' AND length_m = 50 ORDER BY 1"))
        .containsExactly("day|own|10.0|1.0|0.0|50.0", "night|own|10.0|0.5|0.5|25.0");
  }

  @Test
  void betaMovesTheDwellPointAsThePaperSays() {
    site.job(
        "logs: logs",
        "sweep: {length_m: 10, alpha: 0.5, beta: [0.75, 0.25], layouts: {ends: [{x_m: 0}, {x_share: 1}]}}");
    site.run("sweep").exits(0);
    // δ = √((1 − 2αβ) / (4(1 − α))) = √(1/8), and its mirror image.
    assertThat(
            site.table(
                "sweep", "DISTINCT beta, round(dwell_x_m, 4), round(dwell_y_m, 4)", "ORDER BY 1"))
        .containsExactly("0.25|6.4645|3.5355", "0.75|3.5355|3.5355");
  }

  @Test
  void keepingTheBestFewKeepsTheTopOfTheWholeTable() {
    Dwell.run("sweep", "jobs/sweep.yaml", "--output", site.out()).exits(0);
    String order = " ORDER BY warehouse, aisle, shift, configuration";
    List<String> top =
        site.table(
            "sweep",
            "* EXCLUDE run_id",
            "QUALIFY row_number() OVER (PARTITION BY warehouse, aisle, shift ORDER BY expected_response_s, configuration) <= 3"
                + order);
    Dwell.run("sweep", "jobs/sweep.yaml", "--output", site.out(), "--keep-best", 3).exits(0);
    assertThat(site.table("sweep", "* EXCLUDE run_id", order)).hasSize(54).isEqualTo(top);
  }

  @Test
  void anAbsurdGridIsRefusedWithItsSize() {
    String thousand = ": {from: 1, to: 1000, step: 1}";
    site.job(
        "logs: logs",
        "sweep:",
        "  length_m" + thousand,
        "  height_m" + thousand,
        "  speed_x_mps" + thousand,
        "  speed_y_mps" + thousand);
    assertThat(site.run("sweep").exits(2).err()).contains("4,000,000,000,000 in all");
    assertThat(site.out()).doesNotExist();
  }

  @Test
  void faultsOfTheGridAreReportedTogether() {
    site.job(
        "logs: logs",
        "sweep:",
        "  alpa: 1",
        "  beta: [2]",
        "  length_m: {from: 9, to: 1, step: 1}",
        "  layouts: {two: [{beta: 0.5}, {beta: 0.6}]}");
    assertThat(site.run("sweep").exits(2).err())
        .contains(
            "4 problems", "Did you mean 'alpha'", "line 9, sweep.beta", "not a range", "sum to 1");
  }

  /** Every request is a storage at the far port of aisle 02, so the crane waits there. */
  @ParameterizedTest
  @ValueSource(strings = {"expected", "worst-case"})
  void everyAisleOfASharedCraneNamesTheAisleWhereItWaits(String objective) {
    site.write(
        "aisles.csv",
        "warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps,shared_crane,z_m,transfer_s,transfer_speed_mps",
        "MUC,01,20,10,1,1,C,0,5,1",
        "MUC,02,20,10,1,1,C,4,5,1");
    site.log(HEADER, "MUC,02,2025-02-10 07:00,storage,B");
    site.job("logs: logs", "estimator: counts", "sweep: {length_m: [20, 50], alpha: 1, beta: 0}");

    site.run("sweep", "--objective", objective).exits(0);

    assertThat(
            site.table(
                "sweep",
                "aisle, dwell_aisle, dwell_x_m, expected_response_s",
                "WHERE shift = 'day' ORDER BY ALL"))
        .containsExactly("01|02|20.0|0.0", "01|02|50.0|0.0", "02|02|20.0|0.0", "02|02|50.0|0.0");
  }
}
