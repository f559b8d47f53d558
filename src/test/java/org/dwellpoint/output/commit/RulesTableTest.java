package org.dwellpoint.output.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dwellpoint.output.commit.Samples.MONDAY;
import static org.dwellpoint.output.commit.Samples.TUESDAY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.dwellpoint.output.store.DailyTable;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.testing.Duck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rules are published beside the schedule, and {@code run_id} ties the two together. */
class RulesTableTest {
  private static final String BOTH = "rules schedule";

  @TempDir Path out;

  @Test
  void aRunReplacesItsOwnWarehouseAndDays() {
    Samples.publish(out, BOTH, "r1", "HAM", MONDAY);
    Samples.publish(out, BOTH, "r2", "MUC", MONDAY, TUESDAY);
    Samples.publish(out.toString(), Samples.CONF, BOTH, "r3", "MUC", List.of("A2"), MONDAY);

    assertThat(
            Duck.select(
                "shift_date, warehouse, run_id, string_agg(aisle || ':' || priority || action, ' ')",
                out,
                "rules/*/*.parquet",
                "GROUP BY ALL ORDER BY ALL"))
        .containsExactly(
            "2025-03-03|HAM|r1|007:1go 007:2stay A1:1go A1:2stay",
            "2025-03-03|MUC|r3|A2:1go A2:2stay",
            "2025-03-04|MUC|r2|007:1go 007:2stay A1:1go A1:2stay");
    assertThat(reader(out).ruleDays()).containsExactly(MONDAY, TUESDAY);
    assertThat(reader(out).rules(MONDAY))
        .hasSize(6)
        .containsAll(Samples.rules("HAM", "A1", MONDAY, "r1"));
    assertThat(reader(out).plan(MONDAY).warehousesWithStaleRules()).isEmpty();
  }

  @Test
  void anOutputOfTheFirstReleaseHasNoRulesUntilItIsPublishedOver() throws Exception {
    Path old = out.resolve("old");
    Samples.copy(Path.of(FormatTest.class.getResource("v1").toURI()), old);
    assertThat(reader(old).ruleDays()).isEmpty();
    assertThat(reader(old).plan(MONDAY).schedule()).hasSize(2);

    Samples.publish(old, BOTH, "r2", "HAM", MONDAY);
    assertThat(reader(old).plan(MONDAY).warehousesWithStaleRules()).containsExactly("MUC");
    Samples.publish(old, BOTH, "r3", "MUC", MONDAY);
    assertThat(reader(old).plan(MONDAY).warehousesWithStaleRules()).isEmpty();
  }

  @Test
  void aRunThatStopsBetweenTheTwoFilesShowsInTheRunIds() throws IOException {
    Samples.publish(out, BOTH, "r1", "HAM", MONDAY);
    Samples.publish(out, BOTH, "r2", "MUC", MONDAY);
    FaultyFileSystem.Hook stop =
        (operation, path) -> {
          if (operation.equals("rename") && path.endsWith(DailyTable.SCHEDULE.file(MONDAY))) {
            throw new IOException("Input/output error");
          }
        };
    Runnable run =
        () ->
            Samples.publish(
                "faulty:" + out, FaultyFileSystem.conf(), BOTH, "r3", "MUC", List.of("A1"), MONDAY);
    assertThatThrownBy(() -> FaultyFileSystem.with(stop, run)).hasMessageContaining("Input/output");
    assertThat(reader(out).plan(MONDAY).warehousesWithStaleRules()).containsExactly("MUC");

    List<List<String>> answers =
        Pattern.compile("(?s)```sql\n(.*?);")
            .matcher(Files.readString(Path.of("docs/format.md")))
            .results()
            .map(query -> Duck.rows(query.group(1).replace("'out/", "'" + out + "/")))
            .toList();
    assertThat(answers)
        .as("the manual's queries")
        .last()
        .isEqualTo(List.of("MUC|2025-03-03|r2|r3"));
  }

  private static OutputReader reader(Path output) {
    return OutputReader.open(output.toString(), Samples.CONF);
  }
}
