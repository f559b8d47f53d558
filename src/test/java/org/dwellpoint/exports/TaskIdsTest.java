package org.dwellpoint.exports;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TaskIdsTest {
  private static final String HEADER = "warehouse;aisle;Task;requested_at;operation";

  private SmallSite site;

  @BeforeEach
  void site(@TempDir Path folder) {
    site = SmallSite.in(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4400 | 4400.0 | 1
          4400 | 4400,00 | 1
          4400 | 0000004400 | 1
          4400 | 4.4E+3 | 1
          4400 | +4400 | 1
          4400 | 4,400 | 1
          1234000 | 1.234.000 | 1
          1234 | 1.234.000 | 2
          202607000123 | 2.02607000123E11 | 1
          T-17 | T-17 | 1
          4400 | 44000 | 2
          4400 | 4400.1 | 2
          1E5 | 100000 | 2
          0 | 0 | 2
          0.0 | 0.0 | 2
          NULL | NULL | 2
          """)
  void anIdIsTheSameHoweverItIsSpelled(String one, String other, int tasks) {
    Checked log = check(List.of(row(one, 0, "pick"), row(other, 0, "pick")));
    assertThat(log.used()).hasSize(tasks);
    assertThat(log.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.02607E+11", "2,02607E+11", "-1", "Putaway", "TBD"})
  void whatCannotBeAnIdNeverJoinsTwoTimes(String id) {
    Checked log = check(List.of(row(id, 0, "pick"), row(id, 0, "pick"), row(id, 60, "pick")));
    assertThat(log.used()).hasSize(2);
    assertThat(log.warnings()).singleElement().asString().startsWith("shared_task_id: 1 x");
  }

  @Test
  void idsThatManyRowsShareLoseNoTask() {
    List<IntFunction<String>> kinds =
        List.of(task -> "999999", task -> "" + (4400 + task / 10), task -> "W" + task % 7);
    for (IntFunction<String> id : kinds) {
      List<String> rows = new ArrayList<>();
      for (int task = 0; task < 200; task++) {
        rows.add(row(id.apply(task), 60 * task, task < 150 ? "pick" : "put"));
      }
      rows.addAll(List.copyOf(rows.subList(0, 50)));
      Checked log = check(rows);
      assertThat(log.used()).hasSize(200);
      assertThat(log.tally().of(SkipReason.REPEATED)).isEqualTo(50);
      assertThat(log.warnings()).singleElement().asString().contains("task_id: none");
    }
  }

  @Test
  void aStorageAndARetrievalAreNeverOneTask() {
    Checked log = check(List.of(row("17", 0, "put"), row("17", 0, "pick")));
    assertThat(log.used()).hasSize(2);
    assertThat(log.warnings()).singleElement().asString().startsWith("shared_task_id");
  }

  @Test
  void aTaskLoggedAgainLaterCountsOnceButNotInSilence() {
    Checked log = check(List.of(row("17", 0, "put"), row("17", 30, "put")));
    assertThat(log.times()).containsExactly(LocalDateTime.parse("2025-02-16T06:00"));
    assertThat(log.warnings()).singleElement().asString().startsWith("later_repeat: 1 x");
  }

  @Test
  void aJobCanTurnTheColumnOff() {
    site.job("logs: [{path: logs, columns: {task_id: none}}]");
    Checked log = check(List.of(row("17", 0, "put"), row("17", 0, "put")));
    assertThat(log.used()).hasSize(2);
    assertThat(log.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "3, 1", "100, 1"})
  void moreRepeatsThanTasksRaiseAWarning(int copies, int warnings) {
    List<String> rows = new ArrayList<>();
    for (int task = 0; task < 30 * copies; task++) {
      rows.add(row("" + (1 + task % 30), task % 30 * 70, "pick"));
    }
    Checked log = check(rows);
    assertThat(log.used()).hasSize(30);
    assertThat(log.warnings())
        .hasSize(warnings)
        .allMatch(text -> text.startsWith("mostly_repeats"));
  }

  private static String row(String id, int seconds, String operation) {
    LocalDateTime time = LocalDateTime.parse("2025-02-16T06:00").plusSeconds(seconds);
    return "MUC;01;" + id + ";" + time + ";" + operation;
  }

  private Checked check(List<String> rows) {
    site.log(HEADER, String.join("\n", rows));
    return Checked.of(site.folder()).usable();
  }
}
