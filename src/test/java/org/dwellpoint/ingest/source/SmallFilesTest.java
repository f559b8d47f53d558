package org.dwellpoint.ingest.source;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.Dwell;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Many small files, most of which are first opened by the task that reads them. */
class SmallFilesTest {
  /** Of sixty files, the sample does not take this one. */
  private static final String UNSAMPLED = "logs/31.csv";

  private SmallSite site;

  @BeforeEach
  void writeSite(@TempDir Path folder) {
    site = SmallSite.in(folder);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void eachFileIsReadInItsOwnWay(int seed) throws IOException {
    Random random = new Random(seed);
    List<String> expected = new ArrayList<>();
    List<String> rejects = new ArrayList<>();
    for (int number = 100, style = 0; number < 220; number++) {
      style = random.nextInt(3) == 0 ? random.nextInt(10) : style;
      String aisle = "0" + (1 + random.nextInt(2));
      String name = "logs/" + number + "/aisle=" + aisle + "/log";
      List<String[]> rows = new ArrayList<>();
      for (int row = random.nextInt(4); row >= 0; row--) {
        LocalDateTime time = LocalDateTime.of(2025, 2, 3, 0, 0).plusMinutes(random.nextInt(9_000));
        String port = random.nextBoolean() ? "A" : "B";
        boolean bad = random.nextInt(10) == 0;
        String form = style == 2 ? "dd.MM.uuuu HH:mm" : "uuuu-MM-dd HH:mm:ss";
        rows.add(
            new String[] {
              "MUC",
              aisle,
              DateTimeFormatter.ofPattern(form).format(time),
              bad ? "x" : "storage",
              port
            });
        if (bad && style != 9) {
          rejects.add(
              site.folder().resolve(name)
                  + " "
                  + (rows.size() + (style == 7 || style == 8 ? 0 : 1)));
        } else if (style != 9) {
          expected.add(
              aisle
                  + " "
                  + time.atZone(ZoneId.of("Europe/Berlin")).toInstant()
                  + " STORAGE "
                  + port);
        }
      }
      write(name, style, rows);
    }
    SampledReading reading = SampledReading.of(site);
    assertThat(reading.described()).isLessThan(20);
    assertThat(reading.requests()).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(reading.rejects().stream().map(reject -> reject.file() + " " + reject.row()))
        .containsExactlyInAnyOrderElementsOf(rejects);
  }

  @Test
  void aDateThatReadsBothWaysTakesTheOrderOfTheSample() {
    fill("02/13/2025 07:00");
    site.write(UNSAMPLED, SmallSite.HEADER, "MUC,02,02/03/2025 07:00,storage,A");
    assertThat(SampledReading.of(site).requests())
        .hasSize(60)
        .contains("02 2025-02-03T06:00:00Z STORAGE A");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SmallSite.HEADER + "\nMUC,02,13/02/2025 07:00,storage,A",
        SmallSite.HEADER + "\nMUC,02,03.02.2025 07:00,storage,A",
        SmallSite.HEADER + ",task_id\nMUC,02,02/13/2025 07:00,storage,A,7",
        SmallSite.HEADER + ",completed_at\nMUC,02,02/13/2025 07:00,storage,A,",
        "some,other\ntable,entirely"
      })
  void aFileThatContradictsTheSampleIsNoticed(String content) {
    fill("02/13/2025 07:00");
    site.write(UNSAMPLED, content);
    assertThatThrownBy(() -> SampledReading.of(site))
        .isInstanceOfSatisfying(
            DwellException.class, e -> assertThat(UnexpectedFile.caused(e)).isTrue())
        .hasMessageContaining(UNSAMPLED);
  }

  @Test
  void aRunThenStartsAgainAndReadsItRightly() {
    fill("02/13/2025 07:00");
    site.write("logs/01.csv", SmallSite.HEADER, "MUC,01,never,storage,A");
    site.write(
        UNSAMPLED,
        SmallSite.HEADER + ",task_id",
        "MUC,02,14/02/2025 07:00,storage,A,7",
        "MUC,02,14/02/2025 07:00,storage,A,7");
    site.run("plan", "--max-reject-rate", "0.5").exits(0);
    assertThat(Duck.select("rows_read, rows_used, rows_rejected", site.out(), "runs/*.parquet", ""))
        .containsExactly("61|59|1");
    assertThat(Duck.select("count(*)", site.out(), "rejects/*.parquet", "")).containsExactly("1");

    site.write(UNSAMPLED, "some,other", "table,entirely");
    site.write("logs/01.csv", "yet,another", "table,too");
    Dwell refused = site.run("plan").exits(3);
    assertThat(refused.err())
        .contains(
            "2 problems", "31.csv has no column", "01.csv has no column", "If this file is no log");
  }

  @Test
  void aParquetFileOutsideTheWindowIsCountedFromItsFooter() throws IOException {
    fill("2025-02-13 07:00");
    Files.delete(site.folder().resolve(UNSAMPLED));
    Duck.execute(
        "COPY (SELECT 'MUC' warehouse, '01' aisle, TIMESTAMP '2024-01-01' + to_seconds(hash(i) % 9999999) requested_at, 'x' operation FROM range(60000) t(i)) TO "
            + Duck.quote(site.folder() + "/logs/31.parquet"));
    SampledReading reading = SampledReading.of(site);
    assertThat(reading.rejects()).isEmpty();
    assertThat(reading.tally().of(SkipReason.OUTSIDE_WINDOW)).isEqualTo(60_000);
  }

  private void fill(String time) {
    for (int number = 0; number < 60; number++) {
      site.write(
          "logs/%02d.csv".formatted(number), SmallSite.HEADER, "MUC,01," + time + ",storage,A");
    }
  }

  private void write(String name, int style, List<String[]> rows) throws IOException {
    String line =
        switch (style) {
          case 1 -> "\"%s\",\"%s\",\"%s\",\"%s\",\"%s\"\r\n";
          case 2 -> "%s;%s;%s;%s;%s\n";
          case 3 -> "%5$s,%4$s,%3$s,%2$s,%1$s\n";
          case 4 -> "%1$s,%3$s,%4$s,%5$s\n"; // The folder gives the aisle.
          default -> "%s,%s,%s,%s,%s\n";
        };
    StringBuilder text = new StringBuilder(line.formatted((Object[]) SmallSite.HEADER.split(",")));
    rows.forEach(row -> text.append(line.formatted((Object[]) row)));
    byte[] bytes = style == 9 ? new byte[0] : text.toString().getBytes(style == 5 ? UTF_16 : UTF_8);
    if (style == 6) {
      ByteArrayOutputStream zipped = new ByteArrayOutputStream();
      try (OutputStream out = new GZIPOutputStream(zipped)) {
        out.write(bytes);
      }
      bytes = zipped.toByteArray();
    }
    String file = Duck.quote(site.write(name, bytes).toString());
    if (style == 7 || style == 8) {
      Duck.execute(
          "CREATE OR REPLACE TEMP TABLE small AS FROM read_csv(%s, all_varchar = %s, header = true, hive_partitioning = false); COPY small TO %1$s (FORMAT parquet)"
              .formatted(file, style == 8));
    }
  }
}
