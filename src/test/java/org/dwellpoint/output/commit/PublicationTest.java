package org.dwellpoint.output.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.dwellpoint.output.commit.Samples.CONF;
import static org.dwellpoint.output.commit.Samples.MONDAY;
import static org.dwellpoint.output.commit.Samples.TUESDAY;
import static org.dwellpoint.output.commit.Samples.WEDNESDAY;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dwellpoint.DwellException;
import org.dwellpoint.DwellException.Kind;
import org.dwellpoint.output.store.DailyTable;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.store.RejectWriter;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.output.store.Staging;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.testing.Duck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublicationTest {
  private static final String ALL = "schedule backtest sweep aisles rejects";

  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(strings = {"schedule", "backtest"})
  void aRunReplacesOnlyItsOwnWarehousesAndDays(String table) {
    Samples.publish(out, table, "r1", "MUC", MONDAY, TUESDAY);
    Samples.publish(out, table, "r2", "HAM", TUESDAY);
    Samples.publish(out.toString(), CONF, table, "r3", "MUC", List.of("A1"), TUESDAY, WEDNESDAY);
    assertThat(
            Duck.select("shift_date, warehouse, aisle, run_id", out, table + "/**/*.parquet", ""))
        .containsExactly(
            "2025-03-03|MUC|007|r1",
            "2025-03-03|MUC|A1|r1",
            "2025-03-04|HAM|007|r2",
            "2025-03-04|HAM|A1|r2",
            "2025-03-04|MUC|A1|r3",
            "2025-03-05|MUC|A1|r3");
  }

  @Test
  void theSameRowsInAnyOrderGiveTheSameBytes() throws IOException {
    Samples.publish(
        out.toString(),
        CONF,
        "schedule backtest aisles",
        "r1",
        "MUC",
        List.of("B", "007", "A1"),
        MONDAY);
    Map<String, Integer> first = Samples.tree(out);
    Samples.publish(
        out.toString(),
        CONF,
        "schedule backtest aisles",
        "r1",
        "MUC",
        List.of("A1", "B", "007"),
        MONDAY);
    assertThat(Samples.tree(out)).isEqualTo(first);
  }

  @Test
  void aDayWithoutShiftsDropsOldRowsAndMakesNoNewFolder() throws IOException {
    Samples.publish(out, "schedule", "r1", "MUC", MONDAY);
    Samples.publish(out.toString(), CONF, "schedule", "r2", "MUC", List.of(), MONDAY, TUESDAY);
    assertThat(Duck.select("count(*)", out, "schedule/*/*.parquet", "")).containsExactly("0");
    assertThat(Samples.tree(out.resolve("schedule")))
        .containsOnlyKeys("shift_date=2025-03-03/schedule.parquet");
  }

  @Test
  void tablesWithNoRowsCanBeQueried() throws IOException {
    try (Publication run = begin("r1");
        RejectWriter none = run.staging().rejects(CONF)) {
      run.commit(List.of(none.finish()));
      for (String table : List.of("schedule", "backtest", "sweep", "aisles")) {
        run.commit(
            Samples.stage(run.staging(), CONF, table, "r1", "MUC", List.of(), MONDAY, TUESDAY));
      }
    }
    for (String table : ALL.split(" ", -1)) {
      assertThat(Duck.select("count(run_id)", out, table + "/**", "")).containsExactly("0");
    }
    assertThat(Samples.tree(out.resolve("rejects"))).containsOnlyKeys("empty.parquet");
  }

  @Test
  void retriedAndAbandonedTasksLeaveNoTrace() throws Exception {
    try (Publication run = begin("r1")) {
      Staging staging = overTheWire(run.staging(), Staging.class);
      Samples.stage(staging, CONF, "schedule", "r1", "MUC", List.of("lost"), MONDAY);
      Samples.stage(staging, CONF, "rejects", "r1", "MUC", List.of());
      try (RejectWriter failed = staging.rejects(CONF)) {
        failed.write(Samples.reject("r1", 99));
      }
      for (String table : List.of("schedule", "rejects", "rejects")) {
        StagedFile file =
            Samples.stage(staging, CONF, table, "r1", "MUC", List.of("A1"), MONDAY).get(0);
        run.commit(List.of(overTheWire(file, StagedFile.class)));
      }
      run.record(Samples.run("r1", "plan"));
    }
    assertThat(Duck.select("aisle", out, "schedule/**", "")).containsExactly("A1");
    assertThat(Duck.select("\"row\"", out, "rejects/**", "")).containsExactly("2", "3", "2", "3");
    assertThat(Samples.tree(out))
        .containsOnlyKeys(
            "_dwellpoint/lock",
            "_dwellpoint/staging/",
            "schedule/shift_date=2025-03-03/schedule.parquet",
            "rejects/empty.parquet",
            "rejects/r1-0.parquet",
            "rejects/r1-1.parquet",
            "runs/r1.parquet");
  }

  @Test
  void aTaskThatOutlivesItsRunWritesNothing() throws IOException {
    Staging staging;
    try (Publication run = begin("r1")) {
      staging = run.staging();
    }
    Map<String, Integer> before = Samples.tree(out);
    assertThatThrownBy(
            () -> Samples.stage(staging, CONF, "schedule", "r1", "MUC", List.of("A1"), MONDAY))
        .isInstanceOf(DwellException.class);
    assertThat(Samples.tree(out)).isEqualTo(before);
    assertThat(Duck.select("run_id, status", out, "runs/**", "")).containsExactly("r1|failed");
  }

  @Test
  void twoFilesForOneDayAreRefusedBecauseTheSecondWouldUndoTheFirst() {
    try (Publication run = begin("r1")) {
      List<StagedFile> munich =
          Samples.stage(run.staging(), CONF, "schedule", "r1", "MUC", List.of("A1"), MONDAY);
      List<StagedFile> hamburg =
          Samples.stage(run.staging(), CONF, "schedule", "r1", "HAM", List.of("A1"), MONDAY);
      assertThatThrownBy(() -> run.commit(List.of(munich.get(0), hamburg.get(0))))
          .hasMessageContaining("Two files were staged");
      run.commit(munich);
      assertThatThrownBy(() -> run.commit(hamburg)).hasMessageContaining("changed while this run");
    }
    assertThat(Duck.select("warehouse", out, "schedule/**", "")).containsExactly("MUC");
  }

  @Test
  void rowsOfAnotherWarehouseOrDayAreRefused() {
    try (Publication run = begin("r1")) {
      List<ScheduleRow> rows = List.of(Samples.schedule("MUC", "A1", MONDAY, "r1"));
      assertThatThrownBy(() -> run.staging().schedule(CONF, MONDAY, Set.of("HAM"), rows.iterator()))
          .hasMessageContaining("warehouse MUC");
      assertThatThrownBy(
              () -> run.staging().schedule(CONF, TUESDAY, Set.of("MUC"), rows.iterator()))
          .hasMessageContaining("staged for 2025-03-04");
    }
  }

  @Test
  void otherPeoplesFilesStayWhereverTheyAre() throws IOException {
    Samples.publish(out, ALL, "r1", "MUC", MONDAY);
    String dead = "_dwellpoint/staging/dead." + "0".repeat(32);
    List<String> theirs =
        List.of(
            "notes.txt",
            "schedule/read me: first",
            "schedule/shift_date=2025-03-03/notes.txt",
            "schedule/shift_date=2025-03-04/notes.txt",
            "schedule/shift_date=2025-13-45/x",
            "backtest/mine.parquet",
            "runs/mine.parquet",
            "rejects/r2-0.parquet",
            "_dwellpoint/staging/mine/run.txt",
            "_dwellpoint/staging/a.staged",
            "_dwellpoint/replaced/sweep~sweep.parquet",
            dead + "/notes.txt",
            dead + "/run.txt");
    for (String name : theirs) {
      Files.createDirectories(out.resolve(name).getParent());
      Files.writeString(out.resolve(name), "mine");
    }
    Samples.publish(out, ALL, "r2", "MUC", MONDAY, TUESDAY);
    assertThat(theirs).allSatisfy(name -> assertThat(out.resolve(name)).hasContent("mine"));
    assertThat(Duck.select("run_id, count(*)", out, "schedule/*/*.parquet", "GROUP BY 1"))
        .containsExactly("r2|4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "schedule/shift_date=2025-03-03/schedule.parquet",
        "backtest/2025-03-03.parquet",
        "sweep/sweep.parquet",
        "aisles/aisles.parquet"
      })
  void someoneElsesParquetUnderOurNameIsRefused(String name) throws Exception {
    Samples.publish(out, ALL, "r1", "MUC", MONDAY);
    Duck.rewrite(out.resolve(name), "FROM t", "");
    assertRefused(name, "Dwellpoint did not write it");
  }

  @ParameterizedTest
  @CsvSource({
    "schedule, did not write it",
    "schedule/shift_date=2025-03-03, did not write it",
    "_dwellpoint/lock, did not write it",
    "backtest/2025-03-03.parquet, not written by Dwellpoint",
    "sweep/sweep.parquet/x, did not write it"
  })
  void someoneElsesTextInOurWayIsRefused(String name, String message) throws IOException {
    Files.createDirectories(out.resolve(name).getParent());
    Files.writeString(out.resolve(name), "my own text file");
    assertThatThrownBy(() -> Samples.publish(out, ALL, "r1", "MUC", MONDAY))
        .isInstanceOf(DwellException.class)
        .hasMessageContainingAll(out.toString(), message);
    assertThat(out.resolve(name)).hasContent("my own text file");
  }

  @Test
  void aLinkToNothingUnderOurNameStays() throws IOException {
    Path link =
        Files.createSymbolicLink(
            Files.createDirectory(out.resolve("sweep")).resolve("sweep.parquet"),
            out.resolve("unmounted"));
    assertThatThrownBy(() -> Samples.publish(out, "sweep", "r1", "MUC"))
        .hasMessageContaining(link.toString());
    assertThat(link).isSymbolicLink();
  }

  @Test
  void aDamagedDayStopsOnlyTheRunThatWouldReplaceIt() throws IOException {
    Samples.publish(out, ALL, "r1", "MUC", MONDAY);
    Path file = out.resolve(DailyTable.SCHEDULE.file(MONDAY));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 500));
    Samples.publish(out, ALL, "r0", "MUC", WEDNESDAY);
    assertRefused(DailyTable.SCHEDULE.file(MONDAY), "is damaged");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "schedule/shift_date=2025-03-03/schedule.parquet",
        "backtest/2025-03-03.parquet",
        "sweep/sweep.parquet",
        "aisles/aisles.parquet",
        "runs/r1.parquet"
      })
  void aNewerFormatIsRefusedBeforeAnythingChanges(String name) throws Exception {
    Samples.publish(out, ALL, "r1", "MUC", MONDAY);
    Duck.rewrite(out.resolve(name), "FROM t", Duck.marks(name.substring(0, name.indexOf('/')), 2));
    Map<String, Integer> before = Samples.tree(out);
    DwellException refusal = catchThrowableOfType(DwellException.class, () -> begin("r2").close());
    assertThat(refusal.kind()).isEqualTo(Kind.DATA);
    assertThat(refusal)
        .hasMessageContainingAll(out.resolve(name).toString(), "format version 2", "Upgrade");
    assertThat(Samples.tree(out)).isEqualTo(before);
  }

  @Test
  void anOldDayIsCheckedOnlyByARunThatTouchesIt() throws Exception {
    Samples.publish(
        out,
        "schedule",
        "r1",
        "MUC",
        MONDAY.datesUntil(MONDAY.plusDays(15)).toArray(LocalDate[]::new));
    Duck.rewrite(
        out.resolve(DailyTable.SCHEDULE.file(MONDAY)), "FROM t", Duck.marks("schedule", 2));
    assertThatThrownBy(
            () -> Publication.begin(out.toString(), CONF, "r2", "plan", List.of(MONDAY)).close())
        .hasMessageContaining("format version 2");
    try (Publication run = begin("r3")) {
      assertThatThrownBy(
              () -> Samples.stage(run.staging(), CONF, "schedule", "r3", "MUC", List.of(), MONDAY))
          .hasMessageContaining("format version 2");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"with space ", "a:b", "100%", "a%20b", "*?[x]{y,z}", "#1&'\"\\", "Läger 倉庫"})
  void aPathIsTakenAsItIs(String name) throws IOException {
    assumeTrue(
        Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder().canEncode(name),
        "the locale cannot spell this name");
    Path folder = out.resolve(name);
    Samples.publish(folder.toString(), CONF, ALL, "r1", "MUC", List.of("A1"), MONDAY);
    Samples.publish("file://" + folder, CONF, ALL, "r2", "HAM", List.of("A1"), MONDAY);
    assertThat(out.toFile().list()).containsExactly(name);
    assertThat(OutputReader.open(folder.toString(), CONF).runs()).hasSize(2);
    assertThat(
            Duck.select("warehouse", Files.move(folder, out.resolve("plain")), "schedule/**", ""))
        .containsExactly("HAM", "MUC");
  }

  @Test
  void anUnusableOutputIsNamed() throws IOException {
    Path file = Files.writeString(out.resolve("file"), "mine");
    for (Path output : List.of(file, file.resolve("below"))) {
      assertThatThrownBy(() -> Samples.publish(output, ALL, "r1", "MUC"))
          .isInstanceOf(DwellException.class)
          .hasMessageStartingWith("Cannot write to the output " + output + ": ");
    }
    assertThatThrownBy(() -> Publication.begin("nosuchfs://host/out", CONF, "r1", "plan"))
        .isInstanceOf(DwellException.class)
        .hasMessageContainingAll("nosuchfs://host/out", "connector");
  }

  /** Asserts that a run on Tuesday and Monday fails over the file, and publishes neither day. */
  private void assertRefused(String name, String why) throws IOException {
    Map<String, Integer> before = Samples.tree(out);
    DwellException refusal =
        catchThrowableOfType(
            DwellException.class, () -> Samples.publish(out, ALL, "r2", "MUC", TUESDAY, MONDAY));
    assertThat(refusal.kind()).isEqualTo(Kind.DATA);
    assertThat(refusal).hasMessageContainingAll(out.resolve(name).toString(), why);
    Map<String, Integer> after = Samples.tree(out);
    assertThat(after.remove("runs/r2.parquet")).isNotNull();
    assertThat(after).isEqualTo(before);
  }

  private Publication begin(String run) {
    return Publication.begin(out.toString(), CONF, run, "plan");
  }

  private static <T> T overTheWire(T value, Class<T> type) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream wire = new ObjectOutputStream(bytes)) {
      wire.writeObject(value);
    }
    return type.cast(
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
  }
}
