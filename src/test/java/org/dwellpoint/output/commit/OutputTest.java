package org.dwellpoint.output.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dwellpoint.output.commit.Samples.CONF;
import static org.dwellpoint.output.commit.Samples.MONDAY;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.dwellpoint.DwellException;
import org.dwellpoint.output.store.DailyTable;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.store.RejectWriter;
import org.dwellpoint.output.table.RejectRow;
import org.dwellpoint.testing.Duck;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputTest {
  @TempDir Path out;
  private Path day;
  private OutputReader output;

  @BeforeEach
  void publish() {
    Samples.publish(out, "schedule", "r1", "MUC", MONDAY);
    day = out.resolve(DailyTable.SCHEDULE.file(MONDAY));
    output = OutputReader.open(out.toString(), CONF);
  }

  @Test
  void whatWasNeverWrittenIsEmpty() {
    assertThat(output.schedule(Samples.TUESDAY)).isEmpty();
    assertThat(output.backtest()).isEmpty();
    assertThat(output.aisles()).isEmpty();
    List<Object> rows = new ArrayList<>();
    output.sweep(rows::add);
    output.rejects("r1", rows::add);
    assertThat(rows).isEmpty();
    assertThatThrownBy(() -> OutputReader.open(out + "/none", CONF))
        .hasMessageContaining("no output folder at " + out + "/none");
  }

  @Test
  void extraAbsentAndReorderedColumnsAndOtherCodecsAreRead() throws Exception {
    Duck.rewrite(
        day,
        "SELECT 1 AS added, run_id, * EXCLUDE (run_id, dwell_port) FROM t WHERE aisle = 'A1'",
        ", COMPRESSION gzip" + Duck.marks("schedule", 1));
    assertThat(output.schedule(MONDAY))
        .containsExactly(Samples.schedule("MUC", "A1", MONDAY, "r1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "* EXCLUDE (alpha); no alpha",
        "* REPLACE (NULL::DOUBLE AS alpha); no alpha",
        "* REPLACE ('x' AS alpha); alpha",
        "* REPLACE (TIMESTAMP_MS '2025-03-03 05:00:00' AS starts_at); starts_at"
      })
  void aColumnThatWouldBeMisreadIsAnError(String columns, String why) throws Exception {
    Duck.rewrite(day, "SELECT " + columns + " FROM t", Duck.marks("schedule", 1));
    assertThatThrownBy(() -> output.schedule(MONDAY))
        .hasMessageContainingAll(day + " is damaged", why);
  }

  @Test
  void aNewerFormatIsRefused() throws Exception {
    Duck.rewrite(day, "FROM t", Duck.marks("schedule", 2));
    Duck.rewrite(out.resolve("runs/r1.parquet"), "FROM t", Duck.marks("runs", 2));
    assertThatThrownBy(() -> output.schedule(MONDAY))
        .hasMessageContaining(day + " has format version 2");
    assertThatThrownBy(output::runs).hasMessageContaining("r1.parquet has format version 2");
  }

  @Test
  void aTruncatedFileIsNamed() throws IOException {
    byte[] whole = Files.readAllBytes(day);
    for (int length : new int[] {0, 3, 100, whole.length - 1}) {
      Files.write(day, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> output.schedule(MONDAY))
          .isInstanceOf(DwellException.class)
          .hasMessageStartingWith(day + " is damaged");
    }
  }

  @Test
  void aChangedByteInAPageIsNoticed() throws IOException {
    String bytes = Files.readString(day, StandardCharsets.ISO_8859_1);
    Files.writeString(day, bytes.replaceFirst("Berlin", "Merlin"), StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> output.schedule(MONDAY))
        .hasMessageContainingAll(day + " is damaged", "CRC");
  }

  @Test
  void aFileThatIsReplacedWhileItIsOpenedIsReadWhole() {
    AtomicInteger opens = new AtomicInteger();
    FaultyFileSystem.with(
        (operation, path) -> {
          if (operation.equals("open") && opens.getAndIncrement() == 0) {
            Samples.publish(out, "schedule", "r2", "HAM", MONDAY);
          }
        },
        () ->
            assertThat(OutputReader.open("faulty:" + out, FaultyFileSystem.conf()).schedule(MONDAY))
                .hasSize(4));
  }

  @Test
  void otherPeoplesFilesAreSkipped() throws Exception {
    Duck.rewrite(
        Files.copy(out.resolve("runs/r1.parquet"), out.resolve("runs/mine.parquet")), "FROM t", "");
    Files.writeString(out.resolve("runs/notes.txt"), "mine");
    Files.writeString(out.resolve("runs/._r1.parquet"), "mine");
    Files.createDirectory(out.resolve("schedule/shift_date=2025-03-09"));
    assertThat(output.runs()).containsExactly(Samples.run("r1", "plan"));
    assertThat(output.days()).containsExactly(MONDAY);
  }

  @Test
  void rejectsComeInOrderAcrossFilesAndRowGroups() {
    Random random = new Random(1);
    List<RejectRow> written = new ArrayList<>();
    try (Publication run = Publication.begin(out.toString(), CONF, "r", "plan")) {
      for (int file = 0; file < 11; file++) {
        try (RejectWriter writer = run.staging().rejects(CONF)) {
          for (int i = 0; i < (file == 0 ? 300 : 1); i++) {
            byte[] text = new byte[file == 0 ? 60_000 : 3];
            random.nextBytes(text);
            RejectRow row =
                new RejectRow(
                    "r",
                    "a.csv",
                    written.size(),
                    null,
                    "noise",
                    Base64.getEncoder().encodeToString(text));
            written.add(row);
            writer.write(row);
          }
          run.commit(List.of(writer.finish()));
        }
      }
    }
    Samples.publish(out, "rejects", "r-1", "MUC");
    assertThat(
            Duck.rows(
                "SELECT num_row_groups > 1 FROM parquet_file_metadata("
                    + Duck.quote(out + "/rejects/r-0.parquet")
                    + ")"))
        .containsExactly("true");
    List<RejectRow> read = new ArrayList<>();
    output.rejects("r", read::add);
    assertThat(read).isEqualTo(written);

    IllegalStateException own = new IllegalStateException("the caller's own");
    assertThatThrownBy(
            () ->
                output.rejects(
                    "r",
                    row -> {
                      throw own;
                    }))
        .isSameAs(own);
  }
}
