package org.dwellpoint.ingest.source;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dwellpoint.testing.SmallSite.HEADER;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dwellpoint.Limits;
import org.dwellpoint.ingest.RowNote;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvLogTest {
  private static final String CLEAN =
      HEADER + "\nMUC,01,2025-02-06 07:00:00,storage,B\nMUC,02,2025-02-13 15:30:00,retrieval,\n";
  private static final List<String> REQUESTS =
      List.of("01 2025-02-06T06:00:00Z STORAGE B", "02 2025-02-13T14:30:00Z RETRIEVAL");

  private SmallSite site;

  @BeforeEach
  void writeSite(@TempDir Path folder) {
    site = SmallSite.in(folder);
  }

  @SuppressWarnings("StringConcatToTextBlock") // Line ends are what these forms are about.
  static Stream<byte[]> forms() throws IOException {
    String german =
        CLEAN
            .replace("storage", "Einlagerung")
            .replace("retrieval", "AUSLAGERUNG")
            .replace(',', ';');
    String chinese = CLEAN.replace("storage", "入库").replace("retrieval", "出库");
    Stream<String> texts =
        Stream.of(
            CLEAN.strip(),
            "\ufeff" + CLEAN.replace("\n", "\r\n"),
            CLEAN.replace('\n', '\r'),
            "sep=;\n" + german,
            "Crane orders 12\" racks\n\n" + CLEAN.replace("\n", "\n,,,,\n\n"),
            CLEAN.replace(",", " \t ").replace("MUC", "muc").replace(" 01 ", " 1 "),
            CLEAN.replace(",", "\",\"").replace("\n", "\"\n").replaceAll("(?m)^(?=.)", "\""),
            CLEAN.replace("retrieval,", "Pick").replace("storage", "put-away"),
            CLEAN + HEADER + "\n",
            chinese,
            "Note,Port,Task Type,Timestamp,AISLE,Warehouse ID\n\"a,\n\"\"b\"\"\",b,inbound,2/6/2025 7:00 AM,01,MUC\n"
                + "C:\\,,outbound,2/13/2025 3:30 PM,02,MUC\n",
            "warehouse,aisle,date,time,operation,port\nMUC,01,06.02.2025,70000,storage,B\n"
                + "MUC,02,2025-02-13 00:00:00,15:30,retrieval,\n",
            "warehouse,aisle,date,time,operation,port\nMUC,01,x,1738821600,storage,B\n"
                + "MUC,02,x,2025-02-13T14:30:00Z,retrieval,\n");
    return Stream.concat(
        texts.map(text -> text.getBytes(UTF_8)),
        Stream.of(
            ("\ufeff" + german).getBytes(UTF_16LE),
            chinese.getBytes(Charset.forName("GBK")),
            gzip(CLEAN)));
  }

  @ParameterizedTest(name = "form {index}")
  @MethodSource("forms")
  void everyFormGivesTheCleanRequests(byte[] content) {
    site.write("logs/export.txt", content);
    site.write("logs/_SUCCESS", new byte[0]);
    site.write("logs/quiet-hour.csv", HEADER);
    for (long taskBytes : new long[] {1 << 20, 64}) {
      Reading reading = Reading.of(site, taskBytes);
      assertThat(reading.reasons()).isEmpty();
      assertThat(reading.requests()).isEqualTo(REQUESTS);
    }
  }

  @Test
  void eachBadRowIsNamedWithItsLineColumnAndCause() {
    site.log(
        HEADER + ",bay,level,completed_at",
        "MUC,O1,2025-02-06 07:00,storage,A",
        "MUX,01,2025-02-06 07:00,storage,A",
        "",
        "MUC,01,2025-02-06 07:00,2,A",
        "MUC,01,soon,storage,A",
        "MUC,,2025-02-06 07:00,storage,A",
        "MUC,01,2025-02-06 07:00,storage,A,21,1",
        "MUC,01,2025-02-06 07:00,storage,A,1,1.5",
        "MUC,01,2025-02-06 07:00,storage,A,1,1,later",
        "MUC,01,2025-02-06 07:00,storage,A,1,1,,\"x,y\"");
    Reading reading = Reading.of(site);
    assertThat(reading.requests()).isEmpty();
    assertThat(reading.reasons())
        .containsExactly(
            "2 aisle unknown aisle: 'O1' is no aisle of MUC in the aisle table; the nearest is '01'",
            "3 warehouse unknown warehouse: 'MUX' is no warehouse in the aisle table; the nearest is 'MUC'",
            "5 operation unknown operation: '2' is a code, and codes differ from site to site",
            "6 requested_at unreadable time: 'soon' is not a date with a time of day",
            "7 aisle missing value: the field is empty",
            "8 bay bad location: bay '21' is not from 1 to 20",
            "9 level bad location: level '1.5' is not from 1 to 10",
            "10 completed_at unreadable time: 'later' is not a date with a time of day",
            "11 null too many fields: the header has only 8");
    assertThat(reading.rejects().get(8).text())
        .isEqualTo("MUC,01,2025-02-06 07:00,storage,A,1,1,,\"x,y\"");
  }

  @Test
  void doubtfulValuesAreCountedAndTheirRowsKept() {
    site.log(
        HEADER + ",bay,level,completed_at",
        "MUC,01,2025-02-06 07:00,storage,,17,3,2025-02-06 19:00",
        "MUC,01,2025-02-06 07:00,storage,OUT,3,9,2025-02-06 19:00:01",
        "MUC,01,2025-02-06 07:00,retrieval,OUT,3,NULL,2025-02-06 06:59",
        "MUC,01,2025-03-30 02:30,relocation,,,,9999-12-31 00:00",
        "MUC,01,2025-10-26 02:30,retrieval,X,,,NULL");
    Reading reading = Reading.of(site);
    assertThat(reading.requests())
        .containsExactly(
            "01 2025-02-06T06:00:00Z STORAGE 17/3 +43200s",
            "01 2025-02-06T06:00:00Z STORAGE 3/9",
            "01 2025-02-06T06:00:00Z RETRIEVAL OUT",
            "01 2025-03-30T01:30:00Z RELOCATION",
            "01 2025-10-26T00:30:00Z RETRIEVAL");
    assertThat(Arrays.stream(RowNote.values()).filter(note -> reading.tally().of(note) > 0))
        .map(note -> reading.tally().of(note) + " " + note.key())
        .containsExactly(
            "1 missing_port",
            "1 unknown_port",
            "3 implausible_completion",
            "1 half_location",
            "2 clock_change");
  }

  @Test
  void oneDateServesBothTheStartAndTheEnd() {
    site.log(
        "warehouse,aisle,operation,date,time,end time",
        "MUC,01,pick,06.02.2025,07:00,07:01",
        "MUC,01,pick,06.02.2025,08:00,",
        "MUC,01,pick,06.02.2025,23:59,07.02.2025 00:01");
    assertThat(Reading.of(site).requests())
        .containsExactly(
            "01 2025-02-06T06:00:00Z RETRIEVAL +60s",
            "01 2025-02-06T07:00:00Z RETRIEVAL",
            "01 2025-02-06T22:59:00Z RETRIEVAL +120s");
  }

  @Test
  void datesThatReadBothWaysAreRefusedUntilSomethingSettlesThem() {
    site.log(HEADER, "MUC,01,06/02/2025 07:00,storage,B");
    assertThatThrownBy(() -> Reading.of(site))
        .hasMessageContainingAll("log.csv, row 2", "'06/02/2025 07:00'", "date_order");
    site.job("logs: logs", "date_order: day-first");
    assertThat(Reading.of(site).requests()).containsExactly(REQUESTS.get(0));
    site.job("logs: logs");
    site.write("logs/next.csv", HEADER, "MUC,02,13/02/2025 15:30,retrieval,");
    assertThat(Reading.of(site).requests()).isEqualTo(REQUESTS);
  }

  @Test
  void aDateFarDownTheFileSettlesTheOrder() {
    site.log(
        HEADER + "\nMUC,01,02/02/2025 07:00,storage,B".repeat(3_000),
        "MUC,01,02/06/2025 07:00,storage,B",
        "MUC,02,02/13/2025 15:30,retrieval,");
    assertThat(Reading.of(site).requests())
        .hasSize(3_002)
        .endsWith(REQUESTS.get(0), REQUESTS.get(1));
  }

  @Test
  void sourcesMapColumnsValuesBinsAndStatus() {
    site.job(
        "logs:",
        "  - path: logs/*/moves.csv",
        "    warehouse_from_path: 'logs/site-(\\w+)/'",
        "    columns: {requested_at: T, source: VON, destination: NACH, status: S}",
        "    values: {warehouse: {'7': MUC}, port: {I-2: B}}",
        "    bin_pattern: 'R{aisle}-{bay}-{level}'",
        "    time_zone: UTC",
        "    skip_status: [X]",
        "  - path: logs/coded",
        "    values: {operation: {'1': retrieval, PICK: storage}}");
    site.write(
        "logs/site-7/moves.csv",
        "T,VON,NACH,S",
        "20250206060000,I-2,R01-003-09,C",
        "20250206060100,R02-017-03,OUT,C",
        "20250206060200,R02-017-03,R02-001-01,C",
        "20250206060300,R01-002-03,R02-001-01,C",
        "20250206060400,DOCK,YARD,C",
        ",,,x");
    site.write(
        "logs/coded/warehouse=MUC/aisle=02/part.csv",
        "requested_at,operation",
        "2025-02-06 08:00,1",
        "2025-02-06 08:01,Pick");
    Reading reading = Reading.of(site);
    assertThat(reading.reasons()).isEmpty();
    assertThat(reading.requests())
        .containsExactly(
            "01 2025-02-06T06:00:00Z STORAGE B 3/9",
            "02 2025-02-06T06:01:00Z RETRIEVAL OUT 17/3",
            "02 2025-02-06T06:02:00Z RELOCATION 17/3",
            "01 2025-02-06T06:03:00Z RETRIEVAL 2/3",
            "02 2025-02-06T07:00:00Z RETRIEVAL",
            "02 2025-02-06T07:01:00Z STORAGE");
    assertThat(reading.tally().of(SkipReason.CANCELLED)).isEqualTo(1);
    assertThat(reading.tally().of(SkipReason.NOT_A_CRANE_MOVE)).isEqualTo(1);
  }

  @Test
  void aMissingColumnIsNamedWithThoseThatAreThere() {
    site.log("aisle,requested_at,kind", "01,2025-02-06 07:00,storage");
    assertThatThrownBy(() -> Reading.of(site))
        .hasMessageContainingAll(
            "log.csv has no column for warehouse, operation", "'kind'", "warehouse_from_path");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 50_000})
  void anUnclosedQuoteIsAnErrorAtItsLine(int rowsAfter) {
    String row = "MUC,01,2025-02-06 07:00,storage,A";
    site.log(
        HEADER + ("\n" + row).repeat(5_000),
        row.replace(",A", ",\"A") + ("\n" + row).repeat(rowsAfter));
    assertThatThrownBy(() -> Reading.of(site))
        .hasMessageContainingAll("log.csv, line 5002", "quote");
  }

  @Test
  void aTruncatedGzipFileIsNamed() throws IOException {
    byte[] whole = gzip(CLEAN + CLEAN.substring(HEADER.length()).repeat(20_000));
    site.write("logs/log.csv.gz", Arrays.copyOf(whole, whole.length - 20));
    assertThatThrownBy(() -> Reading.of(site)).hasMessageContainingAll("log.csv.gz", "truncated");
  }

  @Test
  void cuttingAFileAnywhereKeepsEachRecordAndItsLine() {
    Random random = new Random(3);
    String lookalike = "MUC,02,2025-02-06 09:00,retrieval,A";
    List<String> notes =
        List.of(
            "",
            "12\" pipe",
            "\"\"",
            "\"a\n" + lookalike + ",\n\"",
            "\"\"\"\r\n\"\"\n" + lookalike + "\"",
            "\"é,\r\"",
            "x".repeat(90));
    for (String end : List.of("\n", "\r\n")) {
      StringBuilder text = new StringBuilder("Title" + end + HEADER + ",note" + end);
      List<Long> lines = new ArrayList<>();
      for (int row = 0; row < 60; row++) {
        lines.add(text.toString().lines().count() + 1);
        text.append("MUC,01,2025-02-06 07:00,storage,A,")
            .append(notes.get(random.nextInt(notes.size())));
        text.append(end.repeat(1 + random.nextInt(2)));
      }
      site.write("logs/log.csv", text.toString().getBytes(UTF_8));
      for (long taskBytes : new long[] {56, 104, 512, 2_001, 1 << 20}) {
        Reading reading = Reading.of(site, taskBytes);
        assertThat(reading.requests()).containsOnly("01 2025-02-06T06:00:00Z STORAGE A");
        assertThat(reading.rows()).isEqualTo(lines);
        assertThat(reading.tally().read()).isEqualTo(60);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "\"a,b\"", "long"})
  void aQuoteOrALongLineAfterManyPlainRowsLosesNoRowAndNoLineNumber(String oddity) {
    Random random = new Random(oddity.length());
    List<String> ends = List.of("\n", "\r\n", "\r", "\r\r\n", "\n , ,\n");
    StringBuilder text = new StringBuilder(HEADER + ",note\n");
    List<Long> lines = new ArrayList<>();
    List<String> requests = new ArrayList<>();
    long line = 2;
    for (int row = 0; row < 6_000; row++) {
      Instant time = Instant.parse("2025-02-06T06:00:00Z").plusSeconds(row);
      String note =
          row != 4_321 ? "é".repeat(random.nextInt(3)) : oddity.replace("long", "x".repeat(70_000));
      String record =
          "MUC,"
              + " ".repeat(random.nextInt(2))
              + "01,"
              + time
              + ",storage,A,"
              + note
              + ends.get(random.nextInt(ends.size()));
      text.append(record);
      requests.add("01 " + time + " STORAGE A");
      lines.add(line);
      line += record.lines().count();
    }
    site.write("logs/log.csv", text.toString().getBytes(UTF_8));
    for (long taskBytes : new long[] {100_003, 1 << 20}) {
      Reading reading = Reading.of(site, taskBytes);
      assertThat(reading.requests()).isEqualTo(requests);
      assertThat(reading.rows()).isEqualTo(lines);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "---------,-----,------------,---------,----",
        "=====================",
        "+-----+-----+",
        "\u2500\u2500\u2500\u253c\u2500\u2500\u2500",
        "(1 row)",
        "(1,234 rows affected)",
        "(24 Zeile(n) betroffen)",
        "(24 行受影响)",
        "96 rows selected.",
        "96 rows in set (0.01 sec)",
        "  96 record(s) selected.",
        "Completion time: 2026-07-15T01:02:03.4+02:00",
        "Elapsed: 00:00:00.04",
        "Number of records: 96",
        "Seite 2 von 3",
        "Time taken: 0.5 seconds, Fetched: 96 row(s)",
        "*** Query completed. 96 rows found.",
        "Abgelaufen: 00:00:00.04",
        "共96条记录",
        "TRAILER,96",
        "SQL> spool off",
        "\\.",
        "Generated on 2025-02-14 by WMS",
        "14.02.2025  Crane orders  2 (continued)",
        "\f14.02.2025  Crane orders  2",
        "14.02.2025,,Crane orders,,2",
        "*** End of report ***",
        "Total,,,,96"
      })
  void aLineThatIsNotDataIsSkipped(String line) {
    site.log("13.02.2025  Crane orders  1", CLEAN + line);
    Reading reading = Reading.of(site);
    assertThat(reading.reasons()).isEmpty();
    assertThat(reading.requests()).isEqualTo(REQUESTS);
    assertThat(reading.tally().of(SkipReason.NOT_DATA)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MUC",
        "MUC,01",
        "MUC,01,2025-02",
        "-,-,-,-,-",
        "ORA-01555: snapshot too old",
        "Error: output truncated after 1000 rows",
        "Msg 1205, Level 13, State 51, Line 1",
        "Total,01,2025-02-06 07:00,storage,A"
      })
  void aBrokenRowOrAClientsErrorIsStillRejected(String line) {
    site.log("13.02.2025  Crane orders  1", CLEAN + line);
    assertThat(Reading.of(site).rejects()).hasSize(1);
  }

  @Test
  void aPageTitleMayHaveManyFields() {
    String title = "Crane orders,MUC,14.02.2025,user WMS,list 7,page ";
    site.log(title + 1, CLEAN + title + 2);
    assertThat(Reading.of(site).tally().of(SkipReason.NOT_DATA)).isEqualTo(1);
  }

  @Test
  void aBoxedListMayHaveAnyTitleButItsCutRowsAreRejected() {
    String box = CLEAN.replace(',', '|').replaceAll("(?m)^(.+)$", "|$1|");
    site.log(box + "Orders of the late shift", "|*| | | |2|", "|MUC|01|");
    Reading reading = Reading.of(site);
    assertThat(reading.requests()).isEqualTo(REQUESTS);
    assertThat(reading.tally().of(SkipReason.NOT_DATA)).isEqualTo(2);
    assertThat(reading.rejects()).singleElement().matches(reject -> reject.row() == 6);
  }

  @Test
  void doubtfulQuotesAreNotedWithTheirLines() {
    String row = "MUC,01,2025-02-06 07:00,storage,A,";
    site.log(HEADER + ",note", row + "\"Maxi", row, row + "12\"", row + "\"Mini", row + "inch\"");
    Reading reading = Reading.of(site);
    assertThat(reading.rows()).containsExactly(2L, 3L, 4L, 5L);
    assertThat(reading.tally().of(RowNote.STRAY_QUOTE)).isEqualTo(3);
    assertThat(reading.tally().example(RowNote.SWALLOWED_LINES).orElseThrow())
        .endsWith("log.csv, lines 5 to 6");
  }

  @Test
  void aRowOfTooManyColumnsIsAnErrorAtItsLine() {
    String row = "MUC,01,2025-02-06 07:00,storage,A";
    site.log(HEADER + ("\n" + row).repeat(5_000), row + ",".repeat(Limits.COLUMNS), row);
    assertThatThrownBy(() -> Reading.of(site))
        .hasMessageContainingAll("log.csv, line 5002", "columns");
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
