package org.dwellpoint.job;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.Limits;
import org.dwellpoint.estimate.shares.Estimator;
import org.dwellpoint.io.ReadHints;
import org.dwellpoint.job.tables.JobLoader;
import org.dwellpoint.job.tables.SiteTables;
import org.dwellpoint.rules.RuleSettings;
import org.dwellpoint.rules.RuleSettings.Condition;
import org.dwellpoint.solve.ModelChoice;
import org.dwellpoint.solve.Objective;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobReaderTest {
  private static final String SOURCES =
      """
      date_order: month-first
      encoding: latin1
      logs:
        - plain.csv
        - &sap
          path: sap/*.csv
          warehouse: NO
          columns: {Requested At: 06:00, bin: VLPLA}
          values:
            operation: {01: Storage, 1: retrieval}
            aisle: {1e3: 007}
          time_format: dd.MM.yyyy HH:mm
          time_zone: utc
          date_order: day-first
          bin_pattern: "{aisle}-{bay}-{level}"
          skip_status: [A, ""]
          separator: tab
        - <<: *sap
          path: other
      """;

  private Path folder;
  private Sites sites;

  @BeforeEach
  void writeJob(@TempDir Path temporary) {
    folder = temporary.resolve("my [site] 100% 06:00");
    sites = new Sites(folder);
  }

  @Test
  void defaults() {
    assertThat(sites.job())
        .isEqualTo(
            new Job(
                List.of(Source.of(folder + "/log.csv")),
                folder + "/aisles.csv",
                null,
                folder + "/shifts.csv",
                null,
                null,
                Path.of("out").toAbsolutePath().toString(),
                null,
                7,
                56,
                Estimator.POOLED,
                ModelChoice.AUTO,
                Objective.EXPECTED,
                RequestFilter.AUTO,
                5,
                new RuleSettings(EnumSet.allOf(Condition.class), 16, 0),
                0.05,
                null,
                null,
                null,
                null));
    assertThat(sites.site().aisleCount()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[time, Port]|[PORT, TIME]",
        "port,operation|[OPERATION, PORT]",
        "[]|[]",
        "none|[]",
        "all|[OPERATION, PORT, POSITION, TIME]"
      })
  void ruleConditionsAreAListInEitherForm(String written, String meant) {
    sites.write("job.yaml", Sites.TABLES + "logs: a\nrule_conditions: " + written + "\n");
    assertThat(sites.job().rules().conditions()).hasToString(meant);
  }

  @Test
  void flagsWinAndAreRelativeToTheWorkingDirectory() {
    sites.write(
        "job.yaml",
        Sites.TABLES
            + "logs: {path: a, warehouse: W}\ndays: 010\nhistory-days: 3\nports:\nfrom: 2026-03-01\n");
    sites.flags.putAll(Map.of("history_days", "14", "output", "there", "max_reject_rate", "10%"));
    sites.logs.addAll(List.of("b", "hdfs://host/c"));
    Job job = sites.job();
    assertThat(job.days()).isEqualTo(10);
    assertThat(job.historyDays()).isEqualTo(14);
    assertThat(job.from()).isEqualTo(LocalDate.of(2026, 3, 1));
    assertThat(job.maxRejectRate()).isEqualTo(0.1);
    assertThat(job.output()).isEqualTo(Path.of("there").toAbsolutePath().toString());
    assertThat(job.logs())
        .extracting(Source::path)
        .containsExactly(Path.of("b").toAbsolutePath().toString(), "hdfs://host/c");
    assertThat(job.logs()).extracting(Source::warehouse).containsOnly("W");
  }

  @Test
  void sourcesKeepTheirTextAndSurviveTheTripToExecutors() throws IOException {
    Files.writeString(folder.resolve("job.yaml"), Sites.TABLES + SOURCES, UTF_16);
    List<Source> logs = SerializationUtils.clone(sites.job()).logs();
    assertThat(logs.get(0).dateOrder()).isEqualTo(DateOrder.MONTH_FIRST);
    assertThat(logs.get(2).path()).isEqualTo(folder + "/other");
    for (Source source : logs.subList(1, 3)) {
      assertThat(source.warehouse()).isEqualTo("NO");
      assertThat(source.columns())
          .isEqualTo(Map.of(LogField.REQUESTED_AT, "06:00", LogField.BIN, "VLPLA"));
      assertThat(source.values())
          .containsEntry(LogField.OPERATION, Map.of("01", "storage", "1", "retrieval"))
          .containsEntry(LogField.AISLE, Map.of("1e3", "007"));
      assertThat(source.timeZone()).isEqualTo(ZoneId.of("UTC"));
      assertThat(source.dateOrder()).isEqualTo(DateOrder.DAY_FIRST);
      assertThat(source.binPattern().match("15-23-04").bay()).isEqualTo("23");
      assertThat(source.skipStatus()).containsOnly("A", "");
      assertThat(source.hints()).isEqualTo(new ReadHints("ISO-8859-1", '\t'));
    }
  }

  @Test
  void recordedSettingsAreAJobFileWithoutPasswords() throws IOException {
    sites.write("job.yaml", Sites.TABLES + SOURCES + "output: s3a://key:secret@bucket/out\n");
    String json = sites.job().settingsJson();
    assertThat(new ObjectMapper().readTree(json).at("/logs/1/values/aisle/1e3").asText())
        .isEqualTo("007");
    assertThat(json).contains("s3a://key:***@bucket/out");
    sites.write("job.yaml", json);
    assertThat(sites.job().settingsJson()).isEqualTo(json);
  }

  @Test
  void theFileTheFlagsAndTheTablesAreReportedAtOnce() {
    sites.write("job.yaml", Sites.TABLES + "histroy_days: 3\ndays: 1\ndays: 2\nmodel: discret\n");
    sites.write("aisles.csv", Sites.AISLES + "W,1,-4,10,2,1\n");
    sites.flags.put("from", "2026-02-30");
    assertThat(sites.failure())
        .startsWith("6 problems")
        .contains("job.yaml, line 3: unknown key 'histroy_days'.\n  Did you mean 'history_days'?")
        .contains("job.yaml, line 5: 'days' is already given on line 4.")
        .contains("job.yaml: logs is not given.")
        .contains(
            "job.yaml, line 6, model: 'discret' is not a known choice.\n  Did you mean 'discrete'?")
        .contains("--from: '2026-02-30' is not a day of the calendar.")
        .contains("aisles.csv, line 2, column length_m: the value is -4.0.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "logs: {warehouse: W}|line 3, logs: this source has no path",
        "logs: {path: a, colums: {}}|Did you mean 'columns'?",
        "logs: {path: a, columns: {ailse: X}}|Did you mean 'aisle'?",
        "logs: {path: a, values: {operation: {1: store}}}|logs.values.operation.1: 'store' is not",
        "logs: {path: a, warehouse: W, warehouse_from_path: (.)}|warehouse is given as well",
        "logs: {path: a, warehouse_from_path: abc}|with a group",
        "logs: {path: a, time_format: YYYY-MM-DD HH:mm}|reads as it looks",
        "logs: {path: a, time_format: yyyy-mm-dd HH:mm}|reads as it looks",
        "logs: {path: a, time_format: yyyy-MM-dd hh:mm}|reads as it looks",
        "logs: {path: a, time_zone: Berlin}|Did you mean 'Europe/Berlin'?",
        "logs: {path: a, bin_pattern: '{bay}{level}'}|does not show where {level} starts",
        "logs: {path: a, bin_pattern: '{asile}-{bay}'}|Did you mean 'aisle'?",
        "logs: {path: a, bin_pattern: {aisle}}|Put it in quotes",
        "logs: {path: a, separator: ab}|cannot separate fields",
        "logs: *.csv|line 3: this is not valid YAML",
        "logs: &a [*a]|nested more than 20 levels",
        "days: 367|from 1 to 366",
        "days: [1]|this is a list",
        "from: 01/02/2026|is not a date",
        "max_reject_rate: 5|is not a share",
        "idle_after_s: .nan|is not allowed",
        "encoding: klingon|is not a known encoding"
      })
  void mistakes(String line, String message) {
    sites.write("job.yaml", Sites.TABLES + line + "\n");
    assertThat(sites.failure()).contains(message);
  }

  @Test
  void limits() {
    sites.write("job.yaml", "#".repeat(Limits.YAML_BYTES + 1));
    assertThat(sites.failure()).contains("at most 1048576 bytes");
    sites.write("job.yaml", "[".repeat(100_000));
    assertThat(sites.failure()).contains("nested more than 20 levels");
    StringBuilder aliases = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 15; i++) {
      aliases.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n");
    }
    sites.write("job.yaml", aliases.toString());
    assertThat(sites.failure()).contains("more than 500000 values");
  }

  @Test
  void whatIsNotAJobFile() {
    sites.write("job.yaml", Sites.AISLES);
    assertThat(sites.failure()).contains("this is not a job file");
    assertThatThrownBy(
            () -> JobLoader.load(folder.toString(), Map.of(), List.of(), new Configuration()))
        .hasMessageContaining("There is no job file");
  }

  @Test
  void aJobOnAnotherFileSystem(@TempDir Path mounted) {
    new Sites(mounted.resolve("a site"))
        .write("jobs/job.yaml", "logs: l\naisles: ../aisles.csv\nshifts: ../shifts.csv");
    Configuration conf = new Configuration();
    conf.set("fs.viewfs.mounttable.jobs.link./data", mounted.toUri().toString());
    conf.setBoolean("fs.viewfs.impl.disable.cache", true);
    Job job = JobLoader.load("viewfs://jobs/data/a site/jobs/job.yaml", Map.of(), List.of(), conf);
    assertThat(job.aisles()).isEqualTo("viewfs://jobs/data/a site/aisles.csv");
    assertThat(SiteTables.read(job, conf, sites.warnings::add).aisleCount()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{aisle}-{bay}-{level}|15-23-04|15|23|04",
        "{aisle} {*} {bay:2}{level:1}|21  C 108|21|10|8",
        "C{aisle:2}{*:1}-{bay}-{level}|c012-001-002|01|001|002",
        "{aisle}.{bay}{level:2}|A.12304|A|123|04",
        "(?<aisle>\\d+)[LR](?<bay>\\d+)|3L17|3|17|"
      })
  void binPatterns(String mask, String code, String aisle, String bay, String level) {
    BinPattern pattern = BinPattern.of(mask);
    assertThat(pattern.match(code)).isEqualTo(new BinPattern.Bin(null, aisle, bay, level));
    assertThat(pattern.has(LogField.LEVEL)).isEqualTo(level != null);
    assertThat(pattern.match("GR-ZONE-IN")).isNull();
  }
}
