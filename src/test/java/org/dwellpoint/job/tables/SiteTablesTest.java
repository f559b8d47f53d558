package org.dwellpoint.job.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dwellpoint.job.Sites.AISLES;
import static org.dwellpoint.job.Sites.PORTS;
import static org.dwellpoint.job.Sites.SHIFTS;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.dwellpoint.job.Sites;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.Site;
import org.dwellpoint.site.Zone;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SiteTablesTest {
  private static final Aisle AISLE =
      new Aisle(
          "007", new Rack(40.5, 10, null), Crane.of(2.125, 1), List.of(Port.DEFAULT), List.of());
  private static final String FULL = AISLES.strip() + ",accel_x_mps2,accel_y_mps2,bays,levels\n";

  @TempDir Path folder;
  private Sites sites;

  @BeforeEach
  void writeJob() {
    sites = new Sites(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        AISLES + "W,007,40.5,10,2.125,1",
        AISLES + "W,007,\"40,5\",10,\"2,125\",1,,\n,,,,,\n" + AISLES + "\u001a",
        AISLES + ",,[m],m,m/s,(m/s)\nW,007,40.5 m,10m,2.125 m/s,1\n",
        "Racks\n\nGasse;Lager;Höhe;Length (m);vy;Speed X [m/s];Owner\n007;W;10;40,5;1;2,125;me\n",
        "warehouse,aisle,length,height,vx,vy,bays,levels\n W , \"007\" ,40.5,10,2.125,1,NULL\n"
      })
  void exportsOfOneAisle(String text) {
    sites.table("aisles", text);
    assertThat(sites.aisles()).containsExactly(AISLE);
    assertThat(sites.warnings).isEmpty();
  }

  @Test
  void tablesAreJoined() {
    sites.table("aisles", FULL + "W,B,40,10,2,1,,,,\nW,01,40,10,2,1,0.5,,20.0,5\n");
    sites.table("ports", PORTS + "w,*,OUT,output,0,1\nW,*,IN,In,-1,0\nW,1,P,,40,0\n");
    sites.table(
        "zones", "warehouse,aisle,x0_m,x1_m,y0_m,y1_m,weight\nW,b,9,40,0,10,1\nW,B,0,9,0,10,4\n");
    assertThat(sites.aisles())
        .containsExactly(
            new Aisle(
                "01",
                new Rack(40, 10, new Grid(20, 5)),
                new Crane(new Drive(2, 0.5), new Drive(1, Drive.INSTANT)),
                List.of(new Port("P", Port.Role.BOTH, new Point(40, 0))),
                List.of()),
            new Aisle(
                "B",
                new Rack(40, 10, null),
                Crane.of(2, 1),
                List.of(
                    new Port("IN", Port.Role.INPUT, new Point(-1, 0)),
                    new Port("OUT", Port.Role.OUTPUT, new Point(0, 1))),
                List.of(new Zone(0, 9, 0, 10, 4), new Zone(9, 40, 0, 10, 1))));
    assertThat(sites.warnings).isEmpty();
  }

  @Test
  void whatIsIgnoredOrGuessedIsSaid() throws IOException {
    sites.table("aisles", AISLES.strip() + ",accel_x_mps\nW,Gasse 1,40,10,2,1,3\n");
    Files.writeString(
        folder.resolve("shifts.csv"),
        SHIFTS + "W,UTC,früh,daily,6,14\nX,UTC,a,daily,6,14\n",
        StandardCharsets.ISO_8859_1);
    sites.table("ports", PORTS + "W,Gase 1,A,,0,0\nW,Gase 1,B,,0,0\n");
    sites.table("zones", "warehouse,aisle,x0_m,x1_m,y0_m,y1_m,weight\n");
    assertThat(sites.site().warehouses().get(0).calendar().shifts().get(0).name())
        .isEqualTo("früh");
    assertThat(sites.warnings).hasSize(6);
    assertThat(String.join("\n", sites.warnings))
        .contains("'accel_x_mps' is ignored. Did you mean accel_x_mps2?")
        .contains(
            "line 2: aisle 'Gase 1' is not in the aisle table, so its ports are ignored. Did you mean 'Gasse 1'?")
        .contains("was read as windows-1252")
        .contains("zones.csv has a header but no rows")
        .contains("line 3: warehouse 'X' is not in the aisle table")
        .contains("no rows for aisle 'Gasse 1' of 'W', which gets one port IO");
  }

  @Test
  void everyFaultOfEveryTableHasItsPlace() {
    sites.table(
        "aisles",
        FULL
            + "W,1,40,ten,0,1,,,,\n\nW,1,40,10,2,1,,,,\nW,\"2\n\",40,10,2,1,,,4,\n"
            + "W,3,40,10,2,1,,,1000,1000\nV,1,40,10,2,1,,,,\nW,4,44 yd,10,2,1,,,,\n");
    sites.table("ports", PORTS + "W,*,A,inptu,0,0\nW,1,B,,0,\nW,1,C,,0,0\nW,01,C,,1,0\n");
    sites.table("zones", "warehouse,aisle,x0_m,x1_m,y0_m,y1_m,wieght\n");
    assertThat(sites.failure())
        .startsWith("11 problems")
        .contains("aisles.csv, line 2, column height_m: 'ten' is not a number")
        .contains("aisles.csv, line 2, column speed_x_mps: the value is 0.0")
        .contains("aisles.csv, line 4: aisle '1' of 'W' is already on line 2")
        .contains("aisles.csv, line 5: only one of bays and levels")
        .contains("aisles.csv, line 7: The rack has 1000 bays and 1000 levels")
        .contains("aisles.csv, line 9, column length_m: 'yd' is not a unit of length")
        .contains("ports.csv, line 2, column role: 'inptu'")
        .contains("ports.csv, line 3, column y_m: the value is missing")
        .contains("ports.csv, line 5: port 'C' of aisle '1' of 'W' is already on line 4")
        .contains("zones.csv: the zone table has no column weight.\n  Is 'wieght' meant as weight?")
        .contains("warehouse 'V' has aisles but no shifts");
  }

  @Test
  void numbersAreNeverGuessed() {
    assertRefused(
        AISLES.replace(',', ';') + "W;1;1.234;10;2,5;1", "'1.234' may mean 1.234 or 1234");
    assertRefused(AISLES.replace(',', ';') + "W;1;1.234;10;2;1", "'1.234' may mean");
    assertRefused(AISLES + "W,1,\"1,234\",10,2,1", "'1,234' may mean 1.234 or 1234");
    assertRefused(AISLES + "W,1,40,10,2,5,1", "line 2: the row has 7 fields, but the header 6");
    assertRefused(FULL + "W,1,40,10,2,1,,,,\nW,2,40,10,2,5,1,,,,", "line 3: the row has 11 fields");
  }

  @Test
  void unusableTables() {
    assertRefused("", "the aisle table is empty");
    assertRefused(AISLES, "the aisle table has no rows");
    assertRefused(AISLES + "\nW,\"1,40,10,2,1\nW,2,40,10,2,1\n", "line 3: a quote opens");
    assertRefused(AISLES + "W" + ",".repeat(3_000), "line 2: there are more than 2000 columns");
    assertRefused(AISLES + ("x".repeat(400_000) + ",").repeat(3), "line 2: the row is longer");
    assertRefused(AISLES.strip() + ",Aisle\n", "could each be aisle");
    assertRefused("PAR1 and no more", "truncated or damaged Parquet file");
    assertRefused("PK\3\4" + "\0".repeat(26) + "xl/cut", "not a readable .xlsx workbook");
    sites.flags.put("aisles", folder + "/absent.csv");
    assertThat(sites.failure()).startsWith("There is no aisle table at absent.csv.");
  }

  @Test
  void aislesThatCannotBePlanned() {
    sites.flags.put("model", "discrete");
    assertThat(sites.failure()).contains("line 2, aisle '007' of 'W'", "no bays and levels");
    sites.table("zones", "warehouse,aisle,x0_m,x1_m,y0_m,y1_m,weight\nW,*,0,50,0,10,1\n");
    assertThat(sites.failure()).contains("beyond the rack");
    sites.table("ports", PORTS + "W,*,OUT,output,0,0\n");
    assertThat(sites.failure()).contains("no input port");
  }

  @Test
  void parquetOfAnyTypeGivesTheSameSite() throws SQLException, IOException {
    sites.table("aisles", FULL + "01,7,40.5,10,2.1,1.125,,,20,5\n");
    sites.table("shifts", SHIFTS + "01,UTC,1,Mon+Wed,06:00,14:30\n");
    Site expected = sites.site();
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = duck.createStatement()) {
      sql.execute(
          """
          COPY (SELECT '01' AS warehouse, 7::DOUBLE AS aisle, 40.5::DECIMAL(30, 9) AS length_m,
                10::UBIGINT AS height_m, 2.1::FLOAT AS speed_x_mps, 1.125::DECIMAL(5, 3) AS speed_y_mps,
                'NaN'::DOUBLE AS accel_x_mps2, NULL AS accel_y_mps2, 20::TINYINT AS bays,
                5::DECIMAL(15, 2) AS levels, {'a': [1]} AS extra)
          TO '%1$s/racks' (FORMAT parquet, PARTITION_BY (warehouse));
          COPY (SELECT '01' AS warehouse, 'UTC' AS time_zone, 1 AS shift, ['Mon', 'Wed'] AS days,
                TIME '06:00' AS start, TIMESTAMP '1970-01-01 14:30' AS "end")
          TO '%1$s/shifts.parquet' (COMPRESSION zstd)
          """
              .formatted(folder));
    }
    sites.flags.put("aisles", folder + "/racks");
    sites.flags.put("shifts", folder + "/shifts.parquet");
    assertThat(sites.site()).isEqualTo(expected);

    byte[] bytes = Files.readAllBytes(folder.resolve("shifts.parquet"));
    Files.write(folder.resolve("shifts.parquet"), Arrays.copyOf(bytes, bytes.length - 9));
    assertThat(sites.failure()).startsWith("shifts.parquet is a truncated or damaged Parquet file");
  }

  @Test
  void oneWorkbookCanHoldEveryTable() throws IOException {
    sites.table("shifts", SHIFTS + "W,UTC,late,Mon-Fri,14:00,24:00\n");
    Site expected = sites.site();
    workbook("General");
    assertThat(sites.site()).isEqualTo(expected);
    workbook("d-mmm");
    assertThat(sites.failure())
        .contains("sheet 'Racks', row 4, column length_m: 'the date 1900-02-09'");
  }

  private void workbook(String lengthFormat) throws IOException {
    Path path = folder.resolve("site.xlsx");
    try (OutputStream out = Files.newOutputStream(path);
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet shifts = book.newWorksheet("Times");
      row(shifts, 0, (Object[]) SHIFTS.strip().split(","));
      row(shifts, 1, "W", "UTC", "late", "Mon-Fri", 14 / 24.0, 1);
      shifts.style(1, 5).format("[h]:mm").set();
      Worksheet racks = book.newWorksheet("Racks");
      row(racks, 0, "Our racks");
      row(racks, 2, (Object[]) AISLES.strip().split(","));
      row(racks, 3, "W", 7, 40.5, 10, 2.125, 1, "a remark");
      racks.style(3, 1).format("000").set();
      racks.style(3, 2).format(lengthFormat).set();
      racks.style(3, 3).format("0.0 \"high, m\"").set();
    }
    sites.flags.put("aisles", path.toString());
    sites.flags.put("shifts", path.toString());
  }

  private static void row(Worksheet sheet, int row, Object... values) {
    for (int column = 0; column < values.length; column++) {
      if (values[column] instanceof Number number) {
        sheet.value(row, column, number);
      } else {
        sheet.value(row, column, (String) values[column]);
      }
    }
  }

  private void assertRefused(String aisles, String message) {
    sites.table("aisles", aisles);
    assertThat(sites.failure()).contains("aisles.csv", message);
  }
}
