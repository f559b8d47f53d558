package org.dwellpoint.output.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.DwellException.Kind;
import org.dwellpoint.output.store.DailyTable;
import org.dwellpoint.output.store.OutputLayout;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.store.OutputStore;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.testing.Duck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fails each file system operation of a run in turn, and looks at the output through DuckDB. */
class FaultTest {
  private static final Configuration CONF = FaultyFileSystem.conf();
  private static final Set<String> NEEDS_SPACE =
      Set.of("create", "write", "sync", "close", "mkdirs");

  enum Fault {
    /** One operation fails. */
    ERROR,
    /** From one operation on, nothing more happens. */
    CRASH,
    /** From one operation on, nothing that takes space succeeds. */
    FULL_DISK
  }

  // Most faults leave the same bytes in the tables, and DuckDB need read each set of them only
  // once.
  private final Map<String, List<String>> answers = new HashMap<>();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "schedule, ERROR",
    "schedule, CRASH",
    "schedule, FULL_DISK",
    "backtest, ERROR",
    "backtest, CRASH",
    "backtest, FULL_DISK",
    "sweep, ERROR",
    "sweep, CRASH",
    "sweep, FULL_DISK"
  })
  void eachDayIsWhollyOldOrWhollyNew(String table, Fault fault) throws IOException {
    Path seed = seed(table);
    List<String> operations = operations("faulty:", seed, table);
    Set<List<String>> seen = new HashSet<>();
    for (int step : steps(operations, fault)) {
      Path out = copy(seed, step);
      String where = fault + " at " + operations.get(step);
      DwellException failure = failAt(step, fault, () -> run("faulty:" + out, table, "new"));

      List<String> state = state(out, table);
      assertThat(state)
          .as(where)
          .isIn(failure == null ? List.of(finished(table, "new")) : allowed(table));
      assertThat(tables(out)).as(where).allMatch(name -> name.endsWith(".parquet"));
      if (failure != null) {
        assertThat(failure.kind()).as(where).isEqualTo(Kind.FAILURE);
        assertThat(failure)
            .as(where)
            .hasMessageContainingAll(out.toString(), "No space left on device");
      }
      seen.add(state);
      assertNextRunMends("faulty:", out, table, where, !state.equals(allowed(table).get(0)));
    }
    // Renames take no space, so a full disk need not stop a run between two days.
    assertThat(seen.size())
        .isGreaterThanOrEqualTo(fault == Fault.FULL_DISK ? 2 : allowed(table).size());
  }

  @Test
  void aFirstRunLeavesNoEmptyFolderWhereverItDies() throws IOException {
    Path seed = Files.createDirectory(folder.resolve("seed"));
    List<String> operations = operations("faulty:", seed, "schedule");
    for (int step : steps(operations, Fault.CRASH)) {
      Path out = copy(seed, step);
      failAt(step, Fault.CRASH, () -> run("faulty:" + out, "schedule", "new"));
      assertThat(tables(out)).as(operations.get(step)).allMatch(name -> name.endsWith(".parquet"));
      run("faulty:" + out, "schedule", "next");
      assertThat(Samples.tree(out.resolve(OutputLayout.WORK))).containsOnlyKeys("lock", "staging/");
    }
  }

  @Test
  void aRunThatDiesWhileClearingUpLosesNoRecord() throws IOException {
    Path seed = seed("schedule");
    int secondDay =
        operations("faulty:", seed, "schedule").indexOf("rename schedule/shift_date=2025-03-04");
    failAt(secondDay, Fault.CRASH, () -> run("faulty:" + seed, "schedule", "dead"));
    List<String> operations = operations("faulty:", seed, "schedule");
    for (int step :
        steps(
            operations.subList(
                0, operations.indexOf("rename schedule/shift_date=2025-03-03/schedule.parquet")),
            Fault.CRASH)) {
      Path out = copy(seed, step);
      failAt(step, Fault.CRASH, () -> run("faulty:" + out, "schedule", "new"));
      assertNextRunMends("faulty:", out, "schedule", operations.get(step), false);
      assertThat(OutputReader.open(out.toString(), CONF).runs())
          .extracting(RunRow::runId, RunRow::status)
          .contains(tuple("dead", "failed"));
    }
  }

  @Test
  void withoutAnAtomicReplaceTheNextRunRestoresWhatWasCutShort() throws IOException {
    Path seed = seed("schedule");
    List<String> operations = operations("plain:", seed, "schedule");
    int gaps = 0;
    for (int step : steps(operations, Fault.CRASH)) {
      Path out = copy(seed, step);
      failAt(step, Fault.CRASH, () -> run("plain:" + out, "schedule", "new"));
      gaps += Files.exists(out.resolve(DailyTable.SCHEDULE.file(Samples.MONDAY))) ? 0 : 1;
      OutputStore store = OutputStore.at(out.toString(), CONF);
      for (OutputStore.Entry claim : store.list(HeartbeatLock.FOLDER)) {
        Files.setLastModifiedTime(out.resolve(claim.path()), FileTime.fromMillis(0));
      }
      run("plain:" + out, "schedule", "next");
      assertThat(state(out, "schedule"))
          .as(operations.get(step))
          .isEqualTo(finished("schedule", "next"));
      assertThat(Samples.tree(out.resolve(OutputLayout.WORK)))
          .containsOnlyKeys("lock", "staging/", "claims/", "replaced/");
    }
    assertThat(gaps).isPositive();
  }

  @Test
  void withoutAnAtomicReplaceAFailedRenameIsUndoneAtOnce() throws IOException {
    Path out = seed("schedule");
    int step =
        operations("plain:", out, "schedule")
            .indexOf("rename " + DailyTable.SCHEDULE.file(Samples.MONDAY));
    assertThat(failAt(step, Fault.ERROR, () -> run("plain:" + out, "schedule", "new"))).isNotNull();
    assertThat(state(out, "schedule")).isEqualTo(allowed("schedule").get(0));
  }

  @Test
  void aFileIsSyncedBeforeItIsRenamedIntoPlace() throws IOException {
    for (String table : List.of("backtest", "sweep")) {
      int ready = 0;
      for (String operation : operations("faulty:", seed(table), table)) {
        ready += operation.startsWith("sync ") ? 1 : operation.startsWith("rename ") ? -1 : 0;
        assertThat(ready).as(operation).isNotNegative();
      }
    }
  }

  private void assertNextRunMends(
      String scheme, Path out, String table, String where, boolean published) throws IOException {
    run(scheme + out, table, "next");
    assertThat(state(out, table)).as(where).isEqualTo(finished(table, "next"));
    assertThat(Samples.tree(out.resolve(OutputLayout.WORK)))
        .as(where)
        .containsOnlyKeys("lock", "staging/");
    if (published) {
      assertThat(out.resolve("runs/new.parquet")).as(where).exists();
    }
  }

  /** The run under test replaces MUC's Monday, adds its Tuesday, and drops its aisle 007. */
  private static void run(String out, String table, String run) {
    Samples.publish(
        out, CONF, table, run, "MUC", List.of("A1", "A2"), Samples.MONDAY, Samples.TUESDAY);
  }

  private static List<List<String>> allowed(String table) {
    if (table.equals("sweep")) {
      return List.of(
          List.of("HAM|other|007 007 007 A1 A1 A1", "MUC|old|007 007 007 A1 A1 A1"),
          finished(table, "new"));
    }
    return List.of(
        List.of("2025-03-03|HAM|other|007 A1", "2025-03-03|MUC|old|007 A1"),
        finished(table, "new").subList(0, 2),
        finished(table, "new"));
  }

  private static List<String> finished(String table, String run) {
    return table.equals("sweep")
        ? List.of("HAM|other|007 007 007 A1 A1 A1", "MUC|" + run + "|A1 A1 A1 A2 A2 A2")
        : List.of(
            "2025-03-03|HAM|other|007 A1",
            "2025-03-03|MUC|" + run + "|A1 A2",
            "2025-03-04|MUC|" + run + "|A1 A2");
  }

  private List<String> state(Path out, String table) throws IOException {
    return answers.computeIfAbsent(
        Samples.tree(out.resolve(table)).toString(),
        bytes ->
            Duck.select(
                (table.equals("sweep") ? "" : "shift_date, ")
                    + "warehouse, run_id, string_agg(aisle, ' ' ORDER BY aisle)",
                out,
                table + "/**",
                "GROUP BY ALL ORDER BY ALL"));
  }

  private static List<String> tables(Path out) throws IOException {
    return Samples.tree(out).keySet().stream()
        .filter(name -> !name.startsWith(OutputLayout.WORK))
        .toList();
  }

  private Path seed(String table) {
    Path seed = folder.resolve(table);
    Samples.publish(seed, table, "other", "HAM", Samples.MONDAY);
    Samples.publish(seed, table, "old", "MUC", Samples.MONDAY);
    return seed;
  }

  private Path copy(Path seed, int step) throws IOException {
    Path out = Files.createTempDirectory(folder, "step" + step + "-").resolve("out");
    Samples.copy(seed, out);
    return out;
  }

  private List<String> operations(String scheme, Path seed, String table) throws IOException {
    Path out = copy(seed, 0);
    List<String> operations = new ArrayList<>();
    FaultyFileSystem.with(
        (operation, path) -> operations.add(operation + " " + out.relativize(Path.of(path))),
        () -> run(scheme + out, table, "new"));
    return operations;
  }

  /** Leaves out the steps at which a lasting fault would do just what it does at the next one. */
  private static List<Integer> steps(List<String> operations, Fault fault) {
    return IntStream.range(0, operations.size())
        .filter(
            step -> {
              String operation =
                  operations.get(step).substring(0, operations.get(step).indexOf(' '));
              return switch (fault) {
                // ReadFaultTest fails the reads.
                case ERROR -> !FaultyFileSystem.READS.contains(operation);
                case CRASH ->
                    !FaultyFileSystem.READS.contains(operation) && !operation.equals("renamed");
                case FULL_DISK -> NEEDS_SPACE.contains(operation);
              };
            })
        .boxed()
        .toList();
  }

  private static DwellException failAt(int step, Fault fault, Runnable run) {
    AtomicInteger count = new AtomicInteger();
    FaultyFileSystem.Hook hook =
        (operation, path) -> {
          int now = count.getAndIncrement();
          if (now == step
              || (now > step
                  && (fault == Fault.CRASH
                      || (fault == Fault.FULL_DISK && NEEDS_SPACE.contains(operation))))) {
            throw new IOException("No space left on device");
          }
        };
    DwellException failure =
        catchThrowableOfType(DwellException.class, () -> FaultyFileSystem.with(hook, run));
    assertThat(count.get()).as("the fault was reached").isGreaterThan(step).isPositive();
    return failure;
  }
}
