package org.dwellpoint.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dwellpoint.report.Outputs.MONDAY;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.report.Outputs.Run;
import org.dwellpoint.testing.Dwell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures in the page, read without a browser. */
class ReportTest {
  @TempDir Path out;

  @Test
  void savingsComeFromTheBacktestWhereThereIsOneAndElseFromTheModel() throws IOException {
    Run run = new Run(1);
    run.shift("HAM", "A", MONDAY).center = 9;
    run.shift("MUC", "A", MONDAY);
    run.replay("MUC", "A", MONDAY.minusDays(3), 0, 0, 0, 0);
    run.replay("MUC", "A", MONDAY.minusDays(2), 10, 4, 6, 5);
    run.replay("MUC", "A", MONDAY.minusDays(1), 30, 8, 10.2, 13);
    run.publishTo(out);

    JsonNode overview = data("overview");

    JsonNode modelled = overview.at("/warehouses/0/savings");
    assertThat(modelled.get("replay").isNull()).isTrue();
    assertThat(modelled.get("rule").asText()).isEqualTo("center");
    assertThat(modelled.get("gain").asDouble()).isEqualTo(1);
    JsonNode replayed = overview.get("savings");
    assertThat(replayed).isEqualTo(overview.at("/warehouses/1/savings"));
    assertThat(replayed.get("rule").asText())
        .as("closed_form is quicker but no fixed rule")
        .isEqualTo("input");
    assertThat(replayed.get("gain").asDouble()).isEqualTo((10 * 2 + 30 * 2.2) / 40);
    assertThat(replayed.at("/replay/first").asText()).isEqualTo("2025-03-22");
    // The shifts' residuals are ∓1.5 s, and Student's t for 90% with one degree is 6.3138.
    assertThat(replayed.at("/replay/margin").asDouble()).isCloseTo(6.3138 * 3 / 40, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "9, 9, BETTER",
    "9.95, 9.95, SAME", // under 1%
    "7, 11, UNSURE", // within the interval
    "10, 10, SAME",
    "11, 11, WORSE"
  })
  void theVerdictNeedsAGainThatIsClearAndWorthHaving(double first, double second, String verdict)
      throws IOException {
    Run run = new Run(1);
    run.replay("W", "A", MONDAY, 10, first, 10, 15);
    run.replay("W", "A", MONDAY.plusDays(1), 10, second, 10, 15);
    run.publishTo(out);

    assertThat(data("overview").at("/savings/verdict").asText()).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({
    "6, 8, rules, BETTER, Load the rules",
    "7.99, 8, schedule, BETTER, Load the schedule",
    "9.5, 9.8, rules, WORSE, Use the fixed rule fixed_point"
  })
  void theHeadlineIsAboutTheSimplestPlanThatIsAsGoodAsTheBest(
      double rules, double schedule, String plan, String verdict, String advice)
      throws IOException {
    Run run = new Run(1);
    for (int day = 0; day < 2; day++) {
      run.replay("W", "A", MONDAY.plusDays(day), 10, schedule, 10, 15);
      run.replayRules("W", "A", MONDAY.plusDays(day), 10, rules, 9);
    }
    run.publishTo(out);

    JsonNode savings = data("overview").get("savings");
    assertThat(savings.get("plan").asText()).isEqualTo(plan);
    assertThat(savings.get("rule").asText()).isEqualTo("fixed_point");
    assertThat(savings.get("verdict").asText()).isEqualTo(verdict);
    assertThat(savings.at("/replay/advice").asText()).startsWith(advice);
  }

  @Test
  void showsEachWarehousesLatestPlanFilledToAWeekAndCutToTwo() throws IOException {
    Run old = new Run(1);
    for (int day = 0; day < 20; day++) {
      old.shift("long", "A", MONDAY.plusDays(day));
      old.shift("nightly", "A", MONDAY.plusDays(day));
    }
    old.publishTo(out);
    Run nightly = new Run(2);
    nightly.shift("nightly", "A", MONDAY.plusDays(20));
    nightly.publishTo(out);

    JsonNode latest = data("overview");
    assertThat(dates(latest, 0)).hasSize(14).startsWith("2025-03-24").endsWith("2025-04-06");
    assertThat(dates(latest, 1)).hasSize(7).startsWith("2025-04-07").endsWith("2025-04-13");
    assertThat(latest.at("/days/partial").asBoolean()).isTrue();
    assertThat(dates(data("overview", "--from", "2025-03-25", "--warehouse", "nightly"), 0))
        .hasSize(14)
        .startsWith("2025-03-25");
  }

  @Test
  void attentionListsWhatIsStillWrong() throws IOException {
    Run mended = new Run(1);
    mended.shift("W", "A", MONDAY);
    mended.warnings.add(new RunRow.Warning("W", "missing_log", "No log."));
    mended.publishTo(out);
    Run current = new Run(2);
    current.shift("W", "A", MONDAY.plusDays(1)).observations = 30;
    current.shift("W", "B", MONDAY.plusDays(1)).observations = 29;
    current.warnings.add(new RunRow.Warning("W", "stale_log", "The log ends early."));
    current.rejected.add(new RunRow.Count("unknown_aisle", 12));
    current.publishTo(out);
    Run failed = new Run(3);
    failed.error = "The disk is full.";
    failed.publishTo(out);

    JsonNode attention = data("overview").get("attention");

    assertThat(attention.findValuesAsText("title"))
        .containsExactly(
            "The last plan failed, 1 Mar 2025, 03:00 UTC",
            "W: stale log",
            "12 of 10,000 log rows rejected",
            "1 aisle has little data");
    assertThat(attention.at("/2/text").asText()).contains("unknown aisle: 12", "run2");
    assertThat(attention.at("/3/aisles")).hasToString("[1]");
  }

  @Test
  void aBacktestsDoubtAboutTheTablesOutlastsLaterPlans() throws IOException {
    Run backtest = new Run(1);
    backtest.replay("W", "A", MONDAY, 10, 5, 6, 7);
    backtest.warnings.add(new RunRow.Warning("W", "swapped_axes", "Swapped."));
    backtest.warnings.add(new RunRow.Warning("W", "stale_log", "Mended since."));
    backtest.publishTo(out);
    Run plan = new Run(2);
    plan.shift("W", "A", MONDAY.plusDays(1));
    plan.publishTo(out);

    assertThat(data("overview").get("attention").findValuesAsText("title"))
        .containsExactly("W: swapped axes");
  }

  @Test
  void theSweepIsSummedByLayoutAndByTheParametersThatVary() throws IOException {
    Run run = new Run(1);
    run.sweep("W", "A", "front", new double[] {4, 2}, new double[] {6, 10});
    run.sweep("W", "A", "middle", new double[] {4, 2}, new double[] {4, 8});
    run.sweep("W", "B", "front", new double[] {3}, new double[] {11});
    run.publishTo(out);

    assertThat(data("overview").get("layouts").toString().replace("\"", ""))
        .isEqualTo("[{name:middle,rows:2,mean:6,least:4},{name:front,rows:3,mean:9,least:6}]");
    assertThat(data("aisle-0").at("/sweep/levers").toString().replace("\"", ""))
        .isEqualTo("[{name:speed_x_mps,values:[2,4],means:[9,5]}]");
  }

  @Test
  void refusesAFolderWithoutTablesAndAnUnknownWarehouse() {
    Dwell empty = Dwell.run("report", out, "--to", "-");
    assertThat(empty.code()).isEqualTo(2);
    assertThat(empty.err()).contains("has no results");

    Run run = new Run(1);
    run.shift("MUC", "A", MONDAY);
    run.publishTo(out);
    Dwell unknown = Dwell.run("report", out, "--to", "-", "--warehouse", "HAM");
    assertThat(unknown.code()).isEqualTo(2);
    assertThat(unknown.err()).contains("'HAM'", "Choose from 'MUC'");
  }

  private static List<String> dates(JsonNode overview, int warehouse) {
    return overview.at("/warehouses/" + warehouse + "/slots").findValuesAsText("date");
  }

  private JsonNode data(String id, String... options) throws IOException {
    Dwell result =
        Dwell.run(
            Stream.concat(Stream.of("report", out, "--to", "-"), Stream.of(options)).toArray());
    assertThat(result.err()).isEmpty();
    String opening = "<script type=\"application/json\" id=\"" + id + "\">";
    int start = result.out().indexOf(opening) + opening.length();
    return new ObjectMapper()
        .readTree(result.out().substring(start, result.out().indexOf("</script>", start)));
  }
}
