package org.dwellpoint.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dwellpoint.generate.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pooled estimator's error as a share of that of plain counts, and its intervals' coverage. */
class ForecastAccuracyTest {
  @ParameterizedTest
  @CsvSource({"SPARSE, 20, 0.5", "WEEKDAY, 2, 0.35", "STEP, 2, 0.4", "STEADY, 2, 1.25"})
  void beatsCountsOnGeneratedSites(
      Scenario scenario, int seeds, double ratio, @TempDir Path scratch) throws IOException {
    assertMeets(ForecastBench.generated(scenario, seeds, scratch), ratio, 0.97);
  }

  @ParameterizedTest
  @CsvSource({
    "SPARSE_EQUAL_AISLES, 0.5",
    "SPARSE_UNEQUAL_AISLES, 0.5",
    "SPARSE_BURSTS, 0.5",
    "WEEKDAY, 0.35",
    "WEEKDAY_OF_EACH_AISLE, 0.35",
    "STEP, 0.4",
    "STEP_WITH_UNEQUAL_AISLES, 0.4",
    "SMALL_STEP_IN_BURSTS, 0.4",
    "STEP_THREE_DAYS_AGO, 0.4",
    "SHIFTS_SWAP, 0.4",
    "ONE_AISLE_STEPS, 0.4",
    "STEADY, 1.25",
    "RANDOM_WALK, 0.8",
    "SHARED_SHOCKS, 1.25",
    "BURSTS_OF_TWENTY, 1.25",
    "HEAVY_TAILED_BURSTS, 1.25",
    "NOISY_SHIFTS, 1.25",
    "SHUTDOWN_WEEK, 0.35",
    "STOCKTAKE_YESTERDAY, 1",
    "NEW_AISLES, 0.35",
    "ALWAYS_OR_NEVER, 0.35",
    "NINETEEN_PORTS, 1.25",
    "DIFFERENT_PORT_SETS, 1",
    "ONE_AISLE_STEADY, 1.25",
    "ONE_AISLE_WEEKDAY, 0.35",
    "TWO_AISLES, 1.25",
    "THREE_DAYS_OF_LOG, 1"
  })
  void beatsCountsOnSitesBuiltDifferently(ForecastSimulation simulation, double ratio) {
    assertMeets(simulation.sites(640), ratio, 0.97);
  }

  @ParameterizedTest
  @CsvSource({"SPARSE, 0.5", "STEP_OF_EACH_AISLE, 0.4", "ONE_AISLE_STEP, 0.4", "HUGE_COUNTS, 0.4"})
  void isAccurateWhereItsIntervalsAreOnTheWideSide(ForecastSimulation simulation, double ratio) {
    assertMeets(simulation.sites(640), ratio, 0.99);
  }

  @Test
  void aWarehouseTooLargeToLearnFromInFullIsForecastAsWell() {
    ForecastSimulation.Traits traits = new ForecastSimulation.Traits();
    traits.aisles = 400;
    traits.wave = 0.2;
    traits.step = 0.2;
    traits.ownWays = true;
    assertMeets(List.of(ForecastSimulation.site(traits, 1)), 0.35, 0.97);
  }

  @Test
  void aMarkedWeekOfStocktakingCostsOnlyItsShareOfTheHistory(@TempDir Path scratch)
      throws IOException {
    ForecastCase.Score usual =
        ForecastCase.score(ForecastBench.generated(Scenario.STEADY, 1, scratch));
    ForecastCase site = ForecastSites.stocktaking(Scenario.STEADY, 1, 1, scratch).get(0);
    ForecastCase.Score marked = ForecastCase.score(List.of(ForecastSites.marked(site, 1)));
    // Seven weeks in place of eight add 7% to a sampling error, and the two logs differ by chance.
    assertThat(marked.alpha()).isLessThan(1.3 * usual.alpha());
    assertThat(marked.beta()).isLessThan(1.3 * usual.beta());
    assertThat(ForecastCase.score(List.of(site)).alpha()).isGreaterThan(5 * usual.alpha());
  }

  @Test
  void theSharesOfAQuietCraneAreForecastBetterThanByCountsOrEqualShares(@TempDir Path scratch)
      throws IOException {
    ForecastSites.ShareErrors errors = ForecastSites.shareErrors(Scenario.SPARSE, 3, scratch);
    assertThat(errors.pooled()).isLessThan(errors.counts()).isLessThan(errors.equal());
  }

  private static void assertMeets(List<ForecastCase> sites, double ratio, double mostCoverage) {
    ForecastCase.Score score = ForecastCase.score(sites);
    assertThat(score.alphaRatio()).as("α ratio").isLessThanOrEqualTo(ratio);
    assertThat(score.coverage()).as("coverage").isBetween(0.8, mostCoverage);
    assertThat(score.betaRatio()).as("β ratio").isLessThanOrEqualTo(Math.max(ratio, 0.7));
  }
}
