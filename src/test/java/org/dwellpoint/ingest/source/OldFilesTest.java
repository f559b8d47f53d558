package org.dwellpoint.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.dwellpoint.io.HadoopSettings;
import org.dwellpoint.job.tables.JobLoader;
import org.dwellpoint.run.RunInputs;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which files of an archive are read for a history of 10 to 16 February 2025. */
class OldFilesTest {
  private static final LocalDate FIRST = LocalDate.parse("2024-12-01");
  private static final LocalDate END = LocalDate.parse("2025-03-01");
  private static final Period DAILY = Period.ofDays(1);

  private SmallSite site;

  @BeforeEach
  void writeSite(@TempDir Path folder) {
    site = SmallSite.in(folder.resolve("project-2020-01-01"));
    site.job("logs: logs", "history_days: 7");
  }

  /**
   * Tasks from the morning of the 9th can matter. Two days are spared, so the 7th is the oldest.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "'date='uuuu-MM-dd'/part-UUID.csv'",
        "'aisle=01/dt='uuuuMMdd'/log.csv'",
        "'year='uuuu'/month='M'/day='d'/log.csv'",
        "uuuu/MM/dd'.csv'",
        "'tasks_'uuuu_MM_dd'_UUID.csv'",
        "'tasks-'uuuuMMdd'061500.csv'",
        "'from-2020-01-01-to-'uuuu-MM-dd'.csv'"
      })
  void daysBeforeTheHistoryAreLeftOutAndLaterOnesAreNot(String pattern) {
    List<String> files = write(pattern, DAILY, day -> day);
    RunInputs inputs = inputs();
    assertThat(paths(inputs)).containsExactlyInAnyOrderElementsOf(files.subList(68, 90));
    assertThat(inputs.warnings())
        .singleElement()
        .satisfies(
            warning ->
                assertThat(warning.message())
                    .contains("68 files or folders", "2024-12-01 to 2025-02-06", "read_all_files"));
  }

  @Test
  void aGlobSkipsAsAFolderDoes() {
    List<String> files = write("'date='uuuu-MM-dd'/log.csv'", DAILY, day -> day);
    for (String glob : List.of("logs/date=*/*.csv", "logs/**/*.csv")) {
      site.job("logs: " + glob, "history_days: 7");
      assertThat(paths(inputs())).isEqualTo(files.subList(68, 90));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"(.*)", "(?<day>..).(?<month>..).(?<year>....)"})
  void dateFromPathReadsOtherForms(String date) {
    List<String> files = write("'tasks 'dd.MM.uuuu'.csv'", DAILY, day -> day);
    site.job("logs: [{path: logs, date_from_path: 'tasks " + date + "\\.csv'}]", "history_days: 7");
    assertThat(paths(inputs())).containsExactlyInAnyOrderElementsOf(files.subList(68, 90));
  }

  @Test
  void aMonthNamedByItsFirstDayIsReadBesideDailyFiles() {
    write("uuuu-MM-dd'_ham.csv'", DAILY, day -> day);
    List<String> months =
        write("uuuu-MM-dd'_muc.csv'", Period.ofMonths(1), day -> day.plusDays(27));
    assertThat(paths(inputs())).contains(months.get(2)).doesNotContain(months.get(1)).hasSize(23);
  }

  @Test
  void anExportDayMayHoldEarlierRows() {
    List<String> files = write("'export='uuuu-MM-dd'/log.csv'", DAILY, day -> day.minusDays(12));
    assertThat(paths(inputs())).isEqualTo(files.subList(68, 90));
  }

  @Test
  void aDateThatTheRowsComeLongAfterSkipsNothing() {
    write("'ordered='uuuu-MM-dd'/log.csv'", DAILY, day -> day.plusDays(9));
    RunInputs inputs = inputs();
    assertThat(inputs.files()).hasSize(90);
    assertThat(inputs.warnings()).isEmpty();
  }

  @Test
  void nothingIsSkippedOnRequestOrWhereAllIsOldOrNoYearComesFirst() {
    write("'a/'uuuu-MM-dd'.csv'", DAILY, day -> day);
    write("'b/'dd-MM-uuuu'.csv'", DAILY, day -> day);
    site.job("logs: [{path: logs/a, read_all_files: true}, logs/b]", "history_days: 7");
    assertThat(inputs().files()).hasSize(180);
    site.job("logs: logs/a/2024*", "history_days: 7");
    assertThat(inputs().files()).hasSize(31);
  }

  /** Writes a file for each step, with one row on the day that {@code rowDay} gives. */
  private List<String> write(String pattern, Period step, UnaryOperator<LocalDate> rowDay) {
    List<String> files = new ArrayList<>();
    for (LocalDate day : FIRST.datesUntil(END, step).toList()) {
      String id = new UUID(day.hashCode() * 0x9e3779b97f4a7c15L, day.toEpochDay()).toString();
      String name = DateTimeFormatter.ofPattern(pattern).format(day).replace("UUID", id);
      String row = "MUC,01," + rowDay.apply(day) + " 12:00:00,storage,A";
      files.add(site.write("logs/" + name, SmallSite.HEADER, row).toString());
    }
    return files;
  }

  private RunInputs inputs() {
    String job = site.folder().resolve("job.yaml").toString();
    return RunInputs.read(
        JobLoader.load(job, Map.of(), List.of(), HadoopSettings.load()), RunScope.Purpose.PLAN);
  }

  private static List<String> paths(RunInputs inputs) {
    return inputs.files().stream().map(listed -> listed.file().display()).toList();
  }
}
