package org.dwellpoint.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dwellpoint.rules.OrderStream.draw;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.dwellpoint.rules.OrderStream.Demand;
import org.dwellpoint.rules.OrderStream.Kind;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The lists that {@code plan} writes for demands whose best rules follow from the model: a port is
 * the best stop when more than half of the requests start there.
 */
class DwellRulesTest {
  /** Longer than any move in the rack. */
  private static int longPause(Random random) {
    return 60 + random.nextInt(200);
  }

  /** Nine orders in ten repeat the kind of the one before. */
  private static final Demand RUNS =
      (last, time, random) -> random.nextDouble() < 0.9 ? last : draw(0.4, 0.2, random);

  /** Storages come at B from 10:00 to 14:00, and otherwise at A. */
  private static final Demand MIDDAY_AT_B =
      (last, time, random) ->
          time.getHour() >= 10 && time.getHour() < 14
              ? draw(0.05, 0.8, random)
              : draw(0.8, 0.05, random);

  private static final String MONDAY =
      "aisle = '01' AND shift_date = '2025-02-17' AND shift = 'day'";

  private SmallSite site;

  @BeforeEach
  void writeSite(@TempDir Path folder) {
    site = SmallSite.in(folder);
  }

  @Test
  void aRunIsFollowedToItsPortOrIntoTheRack() {
    log(OrderStream.lines(1, RUNS, DwellRulesTest::longPause));
    site.run("plan").exits(0);
    assertThat(decision("storage", "A", 10, "07:00")).isEqualTo("A");
    assertThat(decision("storage", "B", 10, "07:00")).isEqualTo("B");
    assertThat(decision("retrieval", "OUT", 0, "07:00")).isEqualTo("rack");

    // From a port: 0 s, 20 s to the other port, or Bozer and White's 10.83 s into the rack.
    // From the middle: 10 s to either port, or 5.42 s into the rack.
    double afterA = 0.02 * 20 + 0.04 * 10.83;
    double afterB = 0.04 * 20 + 0.04 * 10.83;
    double afterRetrieval = 0.06 * 10 + 0.94 * 5.42;
    JsonNode backtest = backtest();
    assertThat(backtest.at("/policies/rules/mean_response_s").asDouble())
        .isCloseTo(0.4 * afterA + 0.2 * afterB + 0.4 * afterRetrieval, withinPercentage(15));
    assertThat(backtest.get("recommended_policy").asText()).isEqualTo("rules");
    assertThat(backtest.get("rules_gain_low_s").asDouble()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void demandWithNothingToLearnGetsOneRowAndNoClaimOfAGain(long seed) {
    log(
        OrderStream.lines(
            seed, (last, time, random) -> draw(0.3, 0.2, random), DwellRulesTest::longPause));
    site.run("plan").exits(0);
    assertThat(rules("DISTINCT priority, action", "aisle = '01'")).containsExactly("1|go");
    JsonNode backtest = backtest();
    assertThat(backtest.get("recommended_policy").asText()).isEqualTo("fixed_point");
    assertThat(backtest.get("rules_gain_s").asDouble()).isCloseTo(0, within(0.1));
  }

  @Test
  void aPatternOfOneDayDoesNotEnterTheList() {
    Demand once =
        (last, time, random) ->
            time.getDayOfMonth() == 5 && time.getHour() == 9
                ? Kind.STORAGE_AT_B
                : draw(0.7, 0.05, random);
    log(OrderStream.lines(4, once, DwellRulesTest::longPause));
    site.run("plan").exits(0);
    assertThat(rules("priority, dwell_port", MONDAY)).containsExactly("1|A");
  }

  @Test
  void aCraneIsNotSentFarWhenPausesAreTooShortToArrive() {
    // With long pauses port A would be best. With one second to move, the way by A is a detour.
    log(OrderStream.lines(5, (last, time, random) -> draw(0.55, 0, random), random -> 6));
    site.run("plan").exits(0);
    assertThat(site.schedule("dwell_port", "WHERE " + MONDAY)).containsExactly("A");
    assertThat(decision("storage", "A", 18, "07:00")).isNotEqualTo("A");
    JsonNode policies = backtest().get("policies");
    assertThat(List.of("rules", "stay", "schedule"))
        .map(policy -> policies.at("/" + policy + "/mean_response_s").asDouble())
        .isSorted();
  }

  @Test
  void aListFollowsTheTimeOfDayOnlyIfTheControllerCan() {
    log(OrderStream.lines(6, MIDDAY_AT_B, DwellRulesTest::longPause));
    site.run("plan").exits(0);
    assertThat(List.of("09:59", "10:00", "13:59", "14:00"))
        .map(time -> decision("retrieval", "OUT", 0, time))
        .containsExactly("A", "B", "B", "A");
    site.run("plan", "--rule-conditions", "operation,port,position").exits(0);
    assertThat(rules("DISTINCT ends_at - starts_at", MONDAY)).containsExactly("12:00:00");
  }

  @Test
  void aListTestsOnlyWhatTheControllerCan() {
    log(OrderStream.lines(7, RUNS, DwellRulesTest::longPause));
    String tests =
        "count(after_operation) > 0, count(after_port) > 0, count(coalesce(from_x_min_m, from_x_max_m)) > 0";
    site.run("plan", "--rule-conditions", "operation").exits(0);
    assertThat(rules(tests, "true")).containsExactly("true|false|false");
    site.run("plan", "--rule-conditions", "port").exits(0);
    assertThat(rules(tests, "true")).containsExactly("false|true|false");
    assertThat(decision("storage", "B", 10, "07:00")).isEqualTo("B");
  }

  @Test
  void aShortListKeepsTheRowThatSavesMostAndEndsWithoutACondition() {
    // Against waiting at A, a row for runs at B saves about 18 s a request, and one for retrievals
    // 5 s.
    log(
        OrderStream.lines(
            8,
            (l, t, r) -> r.nextDouble() < 0.9 ? l : draw(0.6, 0.25, r),
            DwellRulesTest::longPause));
    site.run("plan", "--max-rules", 2).exits(0);
    assertThat(rules("priority, after_port, dwell_port", MONDAY + " ORDER BY 1"))
        .containsExactly("1|B|B", "2|null|A");
    assertThat(
            rules(
                "DISTINCT after_operation, after_port, from_x_min_m, from_x_max_m, ends_at - starts_at",
                "shift = 'day' QUALIFY priority = max(priority) OVER (PARTITION BY aisle, shift_date)"))
        .containsExactly("null|null|null|null|12:00:00");
  }

  @Test
  void aPriceOnDrivingShortensTheDrivesAndLeavesTheScheduleAlone() {
    log(OrderStream.lines(9, RUNS, DwellRulesTest::longPause));
    List<Double> metres = new ArrayList<>();
    backtest().get("prices").forEach(price -> metres.add(price.get("extra_m").asDouble()));
    assertThat(metres).hasSize(4).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(metres.get(3)).isLessThan(metres.get(0));

    site.run("plan").exits(0);
    List<String> schedule = site.schedule("* EXCLUDE run_id", "");
    site.run("plan", "--travel-price-s-per-m", 100).exits(0);
    assertThat(decision("retrieval", "OUT", 0, "07:00")).isEqualTo("stay");
    assertThat(site.schedule("* EXCLUDE run_id", "")).isEqualTo(schedule);
  }

  @Test
  void underTheWorstCaseEachListIsTheSchedulesStop() {
    log(OrderStream.lines(10, RUNS, DwellRulesTest::longPause));
    site.run("plan", "--objective", "worst-case").exits(0);
    String stop = "aisle, shift_date, shift, dwell_port, dwell_bay, dwell_level, run_id";
    assertThat(rules(stop, "true ORDER BY ALL")).isEqualTo(site.schedule(stop, "ORDER BY ALL"));
  }

  @Test
  void aLogOfTimesOperationsAndPortsAloneStillShowsRuns() {
    site.write(
        "aisles.csv",
        "warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps",
        "MUC,01,20,10,1,1");
    log(basic(OrderStream.lines(11, RUNS, DwellRulesTest::longPause)));
    assertThat(site.run("plan").exits(0).out())
        .contains("closed-form model", "with completion times in the log", "with bays and levels");
    assertThat(decision("storage", "A", 10, "07:00")).isEqualTo("A");
    assertThat(decision("storage", "B", 10, "07:00")).isEqualTo("B");
    assertThat(decision("retrieval", "OUT", 0, "07:00")).isEqualTo("rack");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void rowOrderFileSplitAndCoresChangeNoList(boolean withCompletions) {
    List<String> full = OrderStream.lines(12, RUNS, random -> random.nextInt(120));
    List<String> lines = new ArrayList<>(withCompletions ? full : basic(full));
    log(lines);
    site.run("plan", "--master", "local[1]").exits(0);
    List<String> expected = rules("* EXCLUDE run_id", "true");

    String header = lines.remove(0);
    Collections.shuffle(lines, new Random(12));
    for (int file = 0; file < 9; file++) {
      List<String> part = lines.subList(file * lines.size() / 9, (file + 1) * lines.size() / 9);
      site.write("shuffled/" + file + ".csv", header, String.join("\n", part));
    }
    site.run("plan", "--master", "local[3]", "--logs", site.folder().resolve("shuffled")).exits(0);
    assertThat(rules("* EXCLUDE run_id", "true")).hasSizeGreaterThan(36).isEqualTo(expected);
  }

  private void log(List<String> lines) {
    site.log(lines.toArray(String[]::new));
  }

  /** Drops the cells and the completion times. */
  private static List<String> basic(List<String> lines) {
    return lines.stream().map(line -> line.replaceFirst("(,[^,]*){3}$", "")).toList();
  }

  private JsonNode backtest() {
    return site.run("backtest", "--days", 3, "--json").exits(0).json();
  }

  private List<String> rules(String columns, String where) {
    return Duck.select(columns, site.out(), "rules/*/*.parquet", "WHERE " + where);
  }

  /** Returns the port, "rack" or "stay" that Monday's day shift chooses after a task. */
  private String decision(String operation, String port, double x, String localTime) {
    String moment = "TIMESTAMPTZ '2025-02-17 " + localTime + ":00+01'";
    return rules(
            "if(action = 'stay', 'stay', coalesce(dwell_port, 'rack'))",
            String.join(
                " AND ",
                MONDAY,
                "starts_at <= " + moment,
                "ends_at > " + moment,
                "coalesce(after_operation = '" + operation + "', true)",
                "coalesce(after_port = '" + port + "', true)",
                "coalesce(from_x_min_m <= " + x + ", true)",
                "coalesce(from_x_max_m > " + x + ", true) ORDER BY priority"))
        .get(0);
  }
}
