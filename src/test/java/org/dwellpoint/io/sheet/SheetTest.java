package org.dwellpoint.io.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.ReadHints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SheetTest {
  private static final Configuration CONF = new Configuration(false);
  private static final List<String> COLUMNS =
      List.of("warehouse", "aisle", "length_m", "height_m", "speed", "start", "end");
  private static final String AISLES =
      """
      warehouse;aisle;length_m;height_m;speed
      MUC;1;40,5;10;2
      MUC;2;60;12;2
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"strict, 06:00, 14:00", "iso-date, 06:00, 14:00", "midnight-cjk, 06:00, 00:00"})
  void workbooksOfOtherWritersAreRead(String name, String start, String end) throws IOException {
    Sheet.Row row = read(workbook(name)).rows().get(0);
    assertThat(List.of(row.cell(0), row.cell(4), row.cell(5)))
        .map(Cell::text)
        .containsExactly("W01", start, end);
  }

  @ParameterizedTest
  @CsvSource({
    "0, d, 13:59:59.99999999999680275, 14:00,",
    "0, d, 24:00:00, 00:00,",
    "0, d, PT24H0M0S, 00:00,",
    "0, d, 1899-12-31T22:30:00, 22:30,",
    "0, d, 2026-12-25T00:00:00Z, 00:00, 2026-12-25",
    "0, d, 2026-12-25, the date 2026-12-25, 2026-12-25",
    "0, d, 2026-13-25, 2026-13-25,",
    "20, n, 1, 00:00,",
    "22, n, 46381, 00:00, 2026-12-25",
    "33, n, 0.25, 06:00,",
    "46, n, 1.25, 06:00,",
    "55, n, 1, 00:00,",
    "55, n, 46381, the date 2026-12-25, 2026-12-25",
    "31, n, 46381, the date 2026-12-25, 2026-12-25",
    "76, n, 1, 00:00,",
    "164, n, 1, 00:00,",
    "2, n, 1, 1,"
  })
  void aCellIsReadByItsTypeAndFormat(
      int format, String type, String stored, String text, LocalDate date) throws IOException {
    Path book = workbook("midnight-cjk");
    try (FileSystem parts = FileSystems.newFileSystem(book)) {
      Path styles = parts.getPath("xl/styles.xml");
      replace(styles, "numFmtId=\"32\"", "numFmtId=\"" + format + "\"");
      replace(
          styles,
          "<cellXfs>",
          "<numFmts><numFmt numFmtId=\"164\" formatCode=\"[h]&quot;時&quot;\"/></numFmts><cellXfs>");
      replace(
          parts.getPath("xl/worksheets/sheet1.xml"),
          "s=\"2\"><v>1</v>",
          "t=\"" + type + "\" s=\"2\"><v>" + stored + "</v>");
    }
    Cell cell = read(book).rows().get(0).cell(5);
    assertThat(cell.text()).isEqualTo(text);
    assertThat(cell.date()).isEqualTo(date);
  }

  @Test
  void parquetTimesAndDatesAreCells() throws SQLException, IOException {
    Path path = folder.resolve("table.parquet");
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = duck.createStatement()) {
      sql.execute(
          """
          COPY (SELECT DATE '2026-12-25' AS warehouse, TIMESTAMP '2026-12-25' AS aisle,
            TIMESTAMPTZ '2026-12-25 06:00:00+00' AS length_m, 0.1::FLOAT AS height_m,
            'NaN'::DOUBLE AS speed, TIME '06:30' AS start, INTERVAL 30 HOUR AS "end") TO '%s'
          """
              .formatted(path));
    }
    LocalDate day = LocalDate.of(2026, 12, 25);
    assertThat(read(path).rows().get(0).cells())
        .containsExactly(
            new Cell("the date 2026-12-25", false, day),
            new Cell("00:00", false, day),
            new Cell("a timestamp in UTC", false),
            new Cell("0.1", true),
            Cell.BLANK,
            new Cell("06:30", false),
            new Cell("06:00", false));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total;;100,5;22;",
        "Total;;;;2",
        "Summe;2;100,5;22;4",
        "合计;;100.5;;",
        "MUC Ergebnis;;100,5;22;\nGesamtergebnis;;100,5;22;",
        ";Total:;100,5;;",
        ";;100,5;22;",
        "-----;---;---;---;---\n(2 rows affected)"
      })
  void totalsAndCountsArePassedOver(String below) throws IOException {
    assertThat(csv(AISLES + below).rows()).map(Sheet.Row::number).containsExactly(2L, 3L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Total;3;50;10;2", "Total;A;50;;", ";3;50;10;2", "MUC;3;100,5;22;4"})
  void aRowThatOnlyResemblesATotalIsKept(String below) throws IOException {
    assertThat(csv(AISLES + below).rows()).hasSize(3);
  }

  @Test
  void whatWasPassedOverOrDoubtedIsSaid() throws IOException {
    assertThat(csv(AISLES + "Total;;100,5;;").format()).endsWith("without the total in line 4");
    Sheet sheet = csv("warehouse;aisle;note\nMUC;1;\"new\nMUC;2;\nMUC;3;rail 12\"\n");
    assertThat(sheet.rows()).hasSize(3);
    assertThat(sheet.warnings()).singleElement().asString().contains("line 2: a stray quote");
  }

  private Sheet csv(String text) throws IOException {
    return read(Files.writeString(folder.resolve("table.csv"), text));
  }

  private Path workbook(String name) throws IOException {
    try (InputStream in = getClass().getResourceAsStream(name + ".xlsx")) {
      return Files.write(folder.resolve("table.xlsx"), in.readAllBytes());
    }
  }

  private static void replace(Path part, String old, String text) throws IOException {
    assertThat(part).content(UTF_8).contains(old);
    Files.writeString(part, Files.readString(part).replace(old, text));
  }

  private static Sheet read(Path path) throws IOException {
    InputFile file = new InputFile(path.toUri().toString(), Files.size(path));
    return Sheet.read(file, CONF, new Sheet.Wanted("shift", COLUMNS::contains, ReadHints.NONE));
  }
}
