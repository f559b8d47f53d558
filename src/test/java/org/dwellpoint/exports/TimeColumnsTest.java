package org.dwellpoint.exports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.site.Micros;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Unless a test says otherwise, its row is from 06:10:20 on 14 July 2025 in Berlin (UTC+2). */
class TimeColumnsTest {
  private static final LocalDateTime RIGHT = LocalDateTime.parse("2025-07-14T06:10:20");

  private SmallSite site;

  @BeforeEach
  void site(@TempDir Path folder) {
    site = SmallSite.in(folder);
    site.write(
        "shifts.csv",
        "warehouse,time_zone,shift,days,start,end",
        "MUC,Europe/Berlin,all,daily,0:00,0:00");
    source();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2025-07-14",
        "20250714",
        "20250714.0",
        "14.07.2025",
        "7/14/2025 12:00:00 AM",
        "14-JUL-25",
        "45852",
        "14JUL2025",
        "14JUL2025:00:00:00",
        "14. 7. 2025",
        "2025. 07. 14.",
        "'2025-07-14",
        "2025-07-14+02:00",
        "2025-07-14 00:00:00.0000000",
        "2025-07-14 00:00:00 +0000",
        "2025-07-14 00:00:00 UTC",
        "2025-07-14 00:00:00 CEST",
        "2025-07-14T00:00:00.000-05:00",
        "2025-07-13T22:00:00.000Z",
        "2025-07-13 22:00:00",
        "1752444000000",
        "1752451200",
        "2025-07-14 06:10:20",
        "2025-07-14T04:10:00Z"
      })
  void takesTheDayFromAnyDate(String date) {
    assertRight(csv("date;time", date + ";06:10:20"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "6:10:20",
        "061020",
        "61020",
        "61020.0",
        "06.10.20",
        "6:10:20 AM",
        "06:10:20.0000000",
        "06:10:20+02",
        "04:10:20Z",
        "0.257175926",
        "0 days 06:10:20",
        "0 days 06:10:20.000000000",
        "+00 06:10:20.000000",
        "0.06:10:20",
        "INTERVAL '0 06:10:20' DAY TO SECOND",
        "PT6H10M20S",
        "P0DT06H10M20S",
        "PT22220S",
        "6h 10m 20s",
        "22220 secs",
        "6H 10M 20S",
        "0 years 0 mons 0 days 6 hours 10 mins 20.0 secs",
        "T06:10:20",
        "06:10:20 Uhr",
        "06:10:20:000",
        "0000-00-00 06:10:20",
        "2025-07-14 06:10:20 (CEST)",
        "2025-07-14 05:10:20 GMT Standard Time",
        "14/Jul/2025:06:10:20 +0200",
        "1899-12-30 06:10:20",
        "30.12.1899 06:10:20",
        "1/0/1900 6:10:20",
        "0001-01-01T06:10:20",
        "1970-01-01T06:10:20.000Z",
        "1970-01-01T06:10:20.000+01:00",
        "2000-01-01 06:10:20 UTC",
        "2025-07-14 06:10:20",
        "2025-07-14T04:10:20Z"
      })
  void takesTheTimeOfDayFromAnyTime(String time) {
    assertRight(csv("date;time", "2025-07-14;" + time));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          DATE '2025-07-14' | TIME '06:10:20'
          DATE '2025-07-14' | INTERVAL '6 hours 10 minutes 20 seconds'
          DATE '2025-07-14' | TIMESTAMP '1899-12-30 06:10:20'
          20250714 | 61020
          TIMESTAMP '2025-07-14' | TIME '06:10:20'
          TIMESTAMP_NS '2025-07-14' | TIMESTAMP_NS '1900-01-01 06:10:20'
          TIMESTAMPTZ '2025-07-14 00:00+00' | '06:10:20'
          TIMESTAMPTZ '2025-07-14 00:00+00' | TIMESTAMPTZ '1970-01-01 06:10:20+00'
          TIMESTAMPTZ '2025-07-14 00:00+02' | TIMESTAMPTZ '2025-07-14 06:10:20+02'
          """)
  void joinsTypedColumns(String date, String time) throws IOException {
    assertRight(parquet("logs/log.parquet", date + " AS date, " + time + " AS time"));
  }

  @ParameterizedTest
  @CsvSource({
    "2025-07-14;2025-07-16 06:10:20",
    "2025-07-14 12:00:00;06:10:20",
    "2025-07-13T15:00:00Z;06:10:20",
    "2025-07-14T04:00:00Z;06:10:20"
  })
  void columnsThatDisagreeRaiseAWarningUntilTheJobNamesThem(String row) {
    Checked guessed = csv("date;time", row);
    assertThat(guessed.times()).containsExactly(RIGHT);
    assertThat(guessed.warnings()).singleElement().asString().startsWith("conflicting_times: 1 x");
    source("columns: {requested_date: date, requested_time: time}");
    assertRight(Checked.of(site.folder()));
  }

  @Test
  void aTimestampBesideABusinessDateKeepsItsDay() {
    assertRight(csv("date;timestamp", "2025-07-13;2025-07-14 06:10:20"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"date;timestamp", "event_date;event_time", "order_date;time", "day;time"})
  void aDateThatIsNotUsedIsStillComparedWithTheTime(String header) {
    assertRight(csv(header, "2025-07-14;06:10:20"));
    Checked apart = csv(header, "2025-07-10;2025-07-14 06:10:20");
    assertThat(apart.times()).containsExactly(RIGHT);
    assertThat(apart.warnings()).singleElement().asString().startsWith("unused_date: 1 x");
    source("columns: {requested_date: none}");
    assertRight(Checked.of(site.folder()));
  }

  @Test
  void aDateAtLocalMidnightShowsThatTheTimeWasConvertedToo() throws IOException {
    Checked converted =
        parquet(
            "logs/log.parquet",
            "TIMESTAMPTZ '2025-07-14 00:00+02' AS date, TIMESTAMPTZ '1970-01-01 06:10:20+01' AS time");
    assertThat(converted.times()).containsExactly(RIGHT);
    assertThat(converted.warnings()).singleElement().asString().startsWith("converted_time_of_day");
    source("time_zone: Europe/Berlin");
    assertRight(Checked.of(site.folder()));
  }

  @ParameterizedTest
  @CsvSource({"HHmmss, 2025-07-14T00:05:37", "HHmm, 2025-07-14T05:37"})
  void aFormatSaysWhatAShortNumberMeans(String format, LocalDateTime right) {
    source("time_format: " + format);
    assertThat(csv("date;time", "2025-07-14;537").times()).containsExactly(right);
  }

  @Test
  void aTimeOfDayStoredInUtcIsConvertedAloud() throws IOException {
    String columns = "DATE '2025-07-14' AS date, TIMESTAMPTZ '1970-01-01 06:10:20+00' AS time";
    Checked converted = parquet("logs/log.parquet", columns);
    assertThat(converted.times()).containsExactly(RIGHT.plusHours(1));
    assertThat(converted.warnings()).singleElement().asString().contains("times_are_local");
    source("times_are_local: true");
    assertRight(Checked.of(site.folder()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          yy/MM/dd HHmmss | 25/07/14;61020
          yy/MM/dd HH:mm:ss | 25/07/14 00:00:00;0 days 06:10:20
          dd.MM.yyyy HH:mm:ss | 14.07.2025 00:00:00;30.12.1899 06:10:20
          yyyy-MM-dd'T'HH:mm:ss | 2025-07-14;06:10:20
          yyDDD | 25195;06:10:20
          HH'h'mm'm'ss | 2025-07-14;06h10m20
          """)
  void eachColumnIsReadByItsHalfOfTheFormat(String format, String row) {
    source("time_format: \"" + format + "\"");
    assertRight(csv("date;time", row));
  }

  @ParameterizedTest
  @CsvSource({
    "2025-07-14;06:10:20;06:11:00, 40",
    "2025-07-14;23:59:50;00:00:20, 30",
    "2025-07-14;23:59:50;00:00:00, -1",
    "2025-07-14;06:10:20;06:00:00, -1",
    "2025-07-14;1899-12-30 06:10:20;1899-12-30 06:11:00, 40",
    "2025-07-14;2025-07-16 06:10:20;2025-07-16 06:11:00, 40",
    "2025-07-14;06:10:20;2025-07-16 06:11:00, -1",
    "2025-07-14;23:59:50;2025-07-15 00:00:20, 30",
    "2025-07-14;06:10:20;9999-12-31 06:11:00, -1"
  })
  void aCompletionBorrowsTheRequestsDate(String row, long seconds) {
    assertThat(csv("date;time;end_time", row).used())
        .extracting(Request::duration)
        .containsExactly(seconds < 0 ? Request.UNKNOWN : seconds * Micros.SECOND);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'9999-12-31'",
        "'00:00:00'",
        "'1900-01-01 00:00:00.000'",
        "TIMESTAMP '9999-12-31 23:59:59'",
        "TIMESTAMPTZ '1970-01-01 00:00+00'",
        "DATE '0001-01-01'",
        "0",
        "-1",
        "-2208988800000000",
        "253402300799000"
      })
  void aPlaceholderForACompletionLosesNoRow(String value) throws IOException {
    Checked log =
        parquet(
            "logs/log.parquet",
            "'2025-07-14 06:10:20' AS requested_at, " + value + " AS completed_at");
    assertRight(log);
    assertThat(log.used().get(0).duration()).isEqualTo(Request.UNKNOWN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1752473420", "1752473420000", "TIMESTAMPTZ '2025-07-14 06:10:20+00'"})
  void timesAreLocalWhateverTheirType(String value) throws IOException {
    source("time_zone: Europe/Berlin");
    Checked asUtc = parquet("logs/log.parquet", value + " AS requested_at");
    assertThat(asUtc.times()).containsExactly(RIGHT.plusHours(2));
    assertThat(asUtc.warnings())
        .singleElement()
        .asString()
        .contains("'time_zone' has no effect on", "log.parquet", "times_are_local: true");
    source("times_are_local: true");
    assertRight(Checked.of(site.folder()));
    source("times_are_local: true", "time_zone: Europe/London");
    assertThat(Checked.of(site.folder()).times()).containsExactly(RIGHT.plusHours(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          times_are_local: true | times_are_local
          time_format: dd.MM.yyyy HH:mm | time_format
          date_order: day-first | date_order
          separator: tab | separator
          values: {bay: {A: 1}} | values: bay
          columns: {status: aisle} | columns: status
          """)
  void aSettingWithoutEffectIsReported(String setting, String name) throws IOException {
    source(setting);
    assertThat(parquet("logs/log.parquet", "TIMESTAMP '2025-07-14 06:10:20' AS ts").warnings())
        .singleElement()
        .asString()
        .startsWith("setting_without_effect: The source's '" + name + "' has no effect");
  }

  @Test
  void aSettingThatOneFileNeedsIsNotReported() throws IOException {
    source("time_zone: Europe/Berlin");
    parquet("logs/a.parquet", "TIMESTAMPTZ '2025-07-14 06:10:20+02' AS ts");
    assertThat(csv("ts", "2025-07-14 06:10:20").warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "logs/date=2025-07-14/a.csv,, 06:10:20",
    "logs/dt=20250714/a.csv,, 061020",
    "logs/y=2025/m=07/d=14/a.csv,, 06:10:20",
    "logs/a=2025/b=07/c=14/a.csv, logs/(.*)/a.csv, 06:10:20",
    "logs/L140725.csv, L(?<day>..)(?<month>..)(?<year>..).csv, 06:10:20",
    "logs/year=2025/month=7/day=14/a.csv,, 1899-12-30 06:10:20",
    "logs/date=2025-07-15/a.csv,, 2025-07-14 06:10:20",
    "logs/tasks_14.07.2025.csv, tasks_([0-9.]{10}), 06:10:20",
    "logs/2025_07_14.csv, ([0-9_]{10})\\.csv, 06:10:20",
    "logs/2025/07/14/a.csv, logs/(.*)/a, 06:10:20"
  })
  void takesTheDayFromThePath(String file, String pattern, String time) {
    source(pattern == null ? "warehouse: MUC" : "date_from_path: '" + pattern + "'");
    site.write(file, "warehouse,aisle,operation,time", "MUC,01,pick," + time);
    assertRight(Checked.of(site.folder()));
  }

  @Test
  void thePathBeatsADateThatMayMeanSomethingElse() {
    site.write(
        "logs/date=2025-07-14/a.csv",
        "warehouse,aisle,operation,order_date,time",
        "MUC,01,pick,2025-07-10,06:10:20");
    assertRight(Checked.of(site.folder()));
  }

  @Test
  void otherPathsSettleTheOrderOfDayAndMonth() {
    source("date_from_path: '([0-9-]{10})\\.csv'");
    site.write("logs/07-08-2025.csv", "warehouse,aisle,operation,time", "MUC,01,pick,06:10:20");
    assertThatThrownBy(() -> Checked.of(site.folder())).hasMessageContaining("date_order");
    site.write("logs/07-14-2025.csv", "warehouse,aisle,operation,time", "MUC,01,pick,06:10:20");
    assertThat(Checked.of(site.folder()).times()).containsExactly(RIGHT.minusDays(6), RIGHT);
  }

  @Test
  void aPathWithoutTheDayIsRefused() {
    source("date_from_path: '(log)\\.csv'");
    assertThatThrownBy(() -> csv("time", "06:10:20"))
        .hasMessageContaining("finds 'log', which is no date, in");
  }

  @ParameterizedTest
  @CsvSource({
    "time, 06:10:20, date_from_path",
    "date, 2025-07-14, It is a date alone",
    "date;time, 2025-07-14;537, time_format: HHmmss",
    "ts;date;time, 2025-07-14 06:10:20;;, write 'requested_time: none'",
    "ts, 2025-07-14 06:10:20 CST, which stands for several zones",
    "created, '', 'was taken for requested_at by its name, but is mostly empty'",
    "ts;completed, 2025-07-14 06:10:20;yes, write 'completed_at: none'"
  })
  void aRefusalNamesTheCause(String header, String row, String cause) {
    assertThatThrownBy(() -> csv(header, row).usable()).hasMessageContaining(cause);
  }

  @Test
  void aGuessedColumnCanBeTurnedOff() {
    source("columns: {completed_at: none}");
    assertRight(csv("ts;completed", "2025-07-14 06:10:20;yes"));
  }

  @ParameterizedTest
  @CsvSource({
    "Europe/Berlin, 2025-07-14 06:10:20 CEST, 2025-07-14T04:10:20Z",
    "Europe/Berlin, 2025-07-14 06:10:20 CET, 2025-07-14T04:10:20Z",
    "Europe/Berlin, 2024-10-27 02:30:00 CEST, 2024-10-27T00:30:00Z",
    "Europe/Berlin, 2024-10-27 02:30:00 CET, 2024-10-27T01:30:00Z",
    "Europe/Berlin, 2025-07-14 06:10:20 BST, 2025-07-14T05:10:20Z",
    "Europe/Berlin, 2025-07-14 06:10:20 EDT, 2025-07-14T10:10:20Z",
    "Europe/Dublin, 2025-07-14 06:10:20 IST, 2025-07-14T05:10:20Z",
    "Asia/Jerusalem, 2025-01-14 06:10:20 IST, 2025-01-14T04:10:20Z",
    "Asia/Taipei, 2025-07-14 06:10:20 CST, 2025-07-13T22:10:20Z",
    "America/Mexico_City, 2025-07-14 06:10:20 CST, 2025-07-14T12:10:20Z",
    "America/New_York, 2025-01-14 06:10:20 CST, 2025-01-14T12:10:20Z",
    "America/Phoenix, 2025-07-14 06:10:20 MST, 2025-07-14T13:10:20Z"
  })
  void anAbbreviationIsReadFromWhereTheLogWasWritten(String zone, String time, String utc) {
    for (String format : List.of("warehouse: MUC", "time_format: yyyy-MM-dd HH:mm:ss z")) {
      source("time_zone: " + zone, format);
      assertThat(Micros.toInstant(csv("ts", time).used().get(0).time())).hasToString(utc);
    }
  }

  @Test
  void yearFirstIsSuspectedEvenWhereSomeRowsFitTheWindow() {
    assertThat(csv("ts", "25/06/24 06:00", "25/06/25 06:00", "25/06/26 06:00").warnings())
        .singleElement()
        .asString()
        .contains("year_first", "2025-06-24 to 2025-06-26", "yy/MM/dd HH:mm:ss");
    assertThat(csv("ts", "24/06/25 06:00", "25/06/25 06:00", "26/06/25 06:00").warnings())
        .isEmpty();
  }

  private void source(String... settings) {
    site.write(
        "job.yaml",
        "aisles: aisles.csv",
        "shifts: shifts.csv",
        "from: 2025-07-16",
        "history_days: 300",
        "logs:",
        "  - path: logs",
        "    " + String.join("\n    ", settings));
  }

  private Checked csv(String header, String... rows) {
    site.log(
        "warehouse;aisle;operation;" + header,
        "MUC;01;pick;" + String.join("\nMUC;01;pick;", rows));
    return Checked.of(site.folder());
  }

  private Checked parquet(String name, String columns) throws IOException {
    Path file = site.folder().resolve(name);
    Files.createDirectories(file.getParent());
    Duck.execute(
        "COPY (SELECT 'MUC' AS warehouse, '01' AS aisle, 'pick' AS operation, "
            + columns
            + ") TO "
            + Duck.quote(file.toString()));
    return Checked.of(site.folder());
  }

  private static void assertRight(Checked log) {
    assertThat(log.usable().times()).containsExactly(RIGHT);
    assertThat(log.warnings()).isEmpty();
  }
}
