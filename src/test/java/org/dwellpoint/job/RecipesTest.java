package org.dwellpoint.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.Dwell;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The recipes hold the same eight tasks, each in its system's form, with that system's clutter. */
class RecipesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sap-ewm | {\"cancelled\":1,\"not_a_crane_move\":1,\"repeated\":1}",
        "sap-wm | {\"cancelled\":1,\"not_a_crane_move\":1}",
        "control-system | {\"cancelled\":1,\"repeated\":1}"
      })
  void givesTheCountsOfItsSample(String recipe, String skipped, @TempDir Path out) {
    JsonNode run =
        Dwell.run(
                "plan",
                "jobs/exports/" + recipe + ".yaml",
                "--output",
                out,
                "--estimator",
                "counts",
                "--json")
            .exits(0)
            .json();
    assertThat(run.get("skipped").toString()).isEqualTo(skipped);
    assertThat(run.get("notes")).isEmpty();
    assertThat(run.get("rows_rejected").asInt()).isZero();
    assertThat(
            Duck.select(
                "DISTINCT aisle, shift, observations, alpha, betas[1].beta",
                out,
                "schedule/*/*.parquet",
                "WHERE observations > 0 ORDER BY ALL"))
        .containsExactly("01|early|4|0.75|0.6666666666666666", "02|late|4|0.25|0.0");
  }
}
