package org.dwellpoint.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dwellpoint.testing.SmallSite.HEADER;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dwellpoint.testing.Dwell;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestTest {
  private SmallSite site;

  @BeforeEach
  void writeSite(@TempDir Path folder) {
    site = SmallSite.in(folder);
  }

  @Test
  void followsTheReplayRuleAsWorkedOutByHand() {
    site.log(
        HEADER + ",bay,level,completed_at",
        // History: only storages at A (0, 0), so the plan waits there. It ends at (15.5, 0.5).
        "MUC,01,2025-02-16 07:00:00,storage,A,16,1,2025-02-16 07:01:00",
        // 1. Long idle; starts at (4.5, 8.5) and ends at OUT (0, 2).
        "MUC,01,2025-02-17 07:00:00,retrieval,OUT,5,9,2025-02-17 07:02:00",
        // Not idle, and finishes first, so the crane still ends at OUT.
        "MUC,01,2025-02-17 07:01:00,storage,A,20,10,2025-02-17 07:01:30",
        // 2. One second after the crane left OUT; starts at B (20, 0).
        "MUC,01,2025-02-17 07:02:06,storage,B,1,1,",
        // Follows a task with no completion time.
        "MUC,01,2025-02-17 08:00:00,storage,A,1,1,2025-02-17 08:01:00");
    Dwell run = site.run("backtest", "--days", 1, "--estimator", "counts").exits(0);
    assertThat(
            site.table(
                "backtest",
                "policy, requests, mean_response_s, p95_response_s, round(reposition_m, 2), round(extra_m, 2)",
                "WHERE requests > 0 ORDER BY 1"))
        .containsExactly(
            "center|2|12.25|19.0|17.55|1.54", // 5.5, and 9 + 10
            "closed_form|2|14.75|21.0|17.51|13.42",
            "fixed_point|2|14.75|21.0|17.51|13.42",
            "input|2|14.75|21.0|17.51|13.42", // 8.5, and 1 + 20
            "input_after_storage|2|14.25|20.0|15.51|11.52", // 8.5, and 20
            "rules|2|14.75|21.0|17.51|13.42",
            "schedule|2|14.75|21.0|17.51|13.42",
            "stay|2|15.5|20.0|0.0|0.0"); // 11, and 20
    assertThat(run.out())
        .contains(
            "75.0% of 4 requests found the crane idle",
            "Use the fixed rule center", "too few for an interval");
  }

  @Test
  void withoutCompletionsOrCellsItUsesMeansAndSaysSo() {
    site.log(HEADER, "MUC,01,2025-02-16 07:00,storage,A", "MUC,01,2025-02-17 07:00,retrieval,");
    assertThat(site.run("backtest", "--days", 1).exits(0).out())
        .contains("no completion times", "reached its dwell point", "no cell or port");
    JsonNode policies = site.run("backtest", "--days", 1, "--json").exits(0).json().get("policies");
    // Bozer and White, for a rack of 20 s with b = 1/2.
    assertThat(policies.at("/input/mean_response_s").asDouble())
        .isCloseTo(10 * (1 + 0.25 / 3), withinPercentage(0.2));
    assertThat(policies.at("/center/mean_response_s").asDouble())
        .isCloseTo(5 * (1 + 0.25 / 3), withinPercentage(0.2));
    site.run("plan").exits(0);
    Path page = site.folder().resolve("report.html");
    Dwell.run("report", site.out(), "--to", page).exits(0);
    assertThat(page).content().contains("its savings may be too high");
    assertThat(policies.at("/stay/mean_response_s").asDouble())
        .isCloseTo(20 * (1 / 3.0 + 0.25 / 6 - 0.125 / 30), withinPercentage(0.2));
  }

  @Test
  void theScheduleWinsWhereShiftsDiffer() {
    JsonNode run =
        Dwell.run("backtest", "jobs/example.yaml", "--output", site.out(), "--json")
            .exits(0)
            .json();
    assertThat(run.get("gain_low_s").asDouble()).isPositive();
    assertThat(run.get("rows_used").asLong() + run.get("rows_skipped").asLong())
        .isEqualTo(run.get("rows_read").asLong());
    String mean = "sum(requests * mean_response_s) / sum(requests)";
    assertThat(
            site.table("backtest", "policy", "WHERE policy <> 'rules' GROUP BY 1 ORDER BY " + mean))
        .hasSize(7)
        .startsWith("schedule");
    assertThat(run.get("recommended_policy").asText()).isEqualTo("schedule");
    assertThat(run.at("/policies/stay/mean_response_s").asDouble())
        .isCloseTo(
            Double.parseDouble(site.table("backtest", mean, "WHERE policy = 'stay'").get(0)),
            within(1e-9));
  }

  @Test
  void aLaterDaysLogLeavesEarlierDaysAsTheyWere() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("data/logs/log-01.csv"));
    Path changed =
        site.log(
            lines.stream()
                .map(
                    line ->
                        line.matches("[^,]*,[^,]*,2026-01-2[2-9].*")
                            ? line.replace("retrieval", "storage")
                            : line)
                .toArray(String[]::new));
    // The night shift of the 21st runs into the 22nd: its requests change, though not its plan.
    String early =
        "WHERE shift_date < '2026-01-22' AND (shift_date < '2026-01-21' OR shift <> 'night')";
    Dwell.run("backtest", "jobs/example.yaml", "--output", site.out()).exits(0);
    Dwell.run("plan", "jobs/example.yaml", "--output", site.out(), "--from", "2026-01-22").exits(0);
    List<String> before = site.table("backtest", "* EXCLUDE run_id", early);
    List<String> all = site.table("backtest", "* EXCLUDE run_id", "");
    List<String> plan = site.schedule("* EXCLUDE run_id", "");
    Dwell.run("backtest", "jobs/example.yaml", "--output", site.out(), "--logs", changed).exits(0);
    Dwell.run(
            "plan",
            "jobs/example.yaml",
            "--output",
            site.out(),
            "--from",
            "2026-01-22",
            "--logs",
            changed)
        .exits(0);
    assertThat(site.table("backtest", "* EXCLUDE run_id", early))
        .hasSize(6 * 8 * 8)
        .isEqualTo(before);
    assertThat(site.table("backtest", "* EXCLUDE run_id", "")).isNotEqualTo(all);
    assertThat(site.schedule("* EXCLUDE run_id", "")).isEqualTo(plan);
  }

  @Test
  void aDayIsPlannedWithoutItsOwnSmallHours() {
    // Tuesday's storages at B fall in Monday's night shift; Tuesday's plan must not know of them.
    site.log(
        HEADER + "\nMUC,01,2025-02-18 01:00,storage,B".repeat(9),
        "MUC,01,2025-02-17 23:00,storage,A",
        "MUC,01,2025-02-18 23:00,storage,A");
    site.run("backtest", "--days", 2, "--estimator", "counts").exits(0);
    assertThat(
            site.table(
                "backtest",
                "mean_response_s",
                "WHERE requests > 0 AND policy = 'schedule' AND shift_date = '2025-02-18'"))
        .containsExactly("0.0");
  }

  @Test
  void daysWithoutShiftsAreLeftOut() {
    site.write(
        "shifts.csv", "warehouse,time_zone,shift,days,start,end", "MUC,UTC,day,Wed,06:00,18:00");
    site.log(HEADER, "MUC,01,2025-02-19 07:00,storage,A", "MUC,01,2025-02-20 07:00,storage,A");
    site.run("backtest").exits(0);
    assertThat(site.table("backtest", "shift_date, sum(requests)", "GROUP BY 1"))
        .containsExactly("2025-02-19|8");
    assertThat(site.run("plan", "--from", "2025-02-21", "--days", 2).exits(0).out())
        .contains("0 shifts");
  }

  @Test
  void daysWithoutALogGetASuggestion() {
    site.log(HEADER, "MUC,01,2025-01-02 07:00,storage,A", "MUC,01,2025-01-31 07:00,storage,A");
    assertThat(site.run("backtest").exits(3).err()).contains("days to replay", "--from 2025-01-25");
  }
}
