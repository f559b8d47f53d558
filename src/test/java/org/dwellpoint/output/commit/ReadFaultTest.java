package org.dwellpoint.output.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.dwellpoint.output.commit.Samples.MONDAY;

import java.io.EOFException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.dwellpoint.DwellException;
import org.dwellpoint.DwellException.Kind;
import org.dwellpoint.output.store.DailyTable;
import org.dwellpoint.output.store.OutputLayout;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.testing.Duck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Fails each look, listing, seek and read in turn, once. That must never pass for a damaged or an
 * absent file: the work either succeeds in full, or fails in a way that invites another try.
 */
class ReadFaultTest {
  private static final Configuration CONF = FaultyFileSystem.conf();
  private static final String MONDAY_FILE = DailyTable.SCHEDULE.file(MONDAY);

  // DuckDB need read each set of bytes only once.
  private final Map<String, List<String>> answers = new HashMap<>();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"faulty:, rules", "faulty:, sweep", "plain:, schedule"})
  void aRunKeepsTheOtherWarehousesRows(String scheme, String table) throws IOException {
    Path seed = seed(table);
    if (scheme.equals("plain:")) {
      dieBetweenTheTwoRenames(seed);
    }
    forEachRead(
        reads(() -> run(scheme + copy(seed), table, "new")),
        step -> {
          Path out = copy(seed);
          if (failsAt(step, () -> run(scheme + out, table, "new"))) {
            run(scheme + out, table, "new");
          }
          assertThat(state(out, table)).as("read %d", step).containsExactly("HAM|other", "MUC|new");
        });
  }

  @Test
  void aNewerFormatIsNeverOverlooked() throws Exception {
    Path out = seed("aisles");
    Duck.rewrite(out.resolve(OutputLayout.AISLES_FILE), "FROM t", Duck.marks("aisles", 2));
    Runnable refused =
        () -> {
          DwellException failure =
              catchThrowableOfType(
                  DwellException.class,
                  () -> Publication.begin("faulty:" + out, CONF, "new", "plan").close());
          assertThat(failure).isNotNull();
          if (!failure.getMessage().contains("format version 2")) {
            throw failure;
          }
        };
    forEachRead(reads(refused), step -> failsAt(step, refused));
  }

  @Test
  void aReaderGetsAllRowsOrAFailure() {
    Path out = folder.resolve("out");
    Samples.publish(out, "rules schedule backtest sweep aisles rejects", "r1", "MUC", MONDAY);
    Runnable read =
        () -> {
          OutputReader output = OutputReader.open("plain:" + out, CONF);
          List<Object> rows = new ArrayList<>(output.backtest());
          output.days().forEach(day -> rows.addAll(output.schedule(day)));
          output.ruleDays().forEach(day -> rows.addAll(output.rules(day)));
          rows.addAll(output.aisles());
          rows.addAll(output.runs());
          output.sweep(rows::add);
          output.rejects("r1", rows::add);
          assertThat(rows).hasSize(2 + 2 + 4 + 2 + 1 + 2 + 2);
        };
    forEachRead(reads(read), step -> assertThat(failsAt(step, read)).isTrue());
  }

  @Test
  void ourReaderFindsADayThatWasLeftAside() throws IOException {
    Path out = seed("schedule");
    dieBetweenTheTwoRenames(out);
    OutputReader output = OutputReader.open("plain:" + out, CONF);
    assertThat(output.days()).containsExactly(MONDAY);
    assertThat(output.schedule(MONDAY)).hasSize(4);
  }

  @Test
  void aDamagedDayThatWasLeftAsideIsNotTakenForAnEmptyOne() throws IOException {
    Path out = seed("schedule");
    Files.writeString(dieBetweenTheTwoRenames(out), "PAR1");
    assertThatThrownBy(() -> run("plain:" + out, "schedule", "new"))
        .hasMessageContainingAll(OutputLayout.replaced(MONDAY_FILE), "is damaged");
    assertThat(out.resolve(MONDAY_FILE)).doesNotExist();
  }

  /** A store whose server does not answer. */
  public static final class Unreachable extends RawLocalFileSystem {
    @Override
    public void initialize(java.net.URI uri, Configuration conf) throws IOException {
      throw new SocketTimeoutException("Connect timed out");
    }
  }

  @Test
  void aStoreThatCannotBeReachedIsNoFaultOfTheJobs() {
    Configuration conf = new Configuration();
    conf.setClass("fs.far.impl", Unreachable.class, FileSystem.class);
    DwellException failure =
        catchThrowableOfType(
            DwellException.class, () -> OutputReader.open("far://store/out", conf));
    assertThat(failure.kind()).isEqualTo(Kind.FAILURE);
    assertThat(failure).hasMessageContainingAll("far://store/out", "Connect timed out");
  }

  private static int reads(Runnable work) {
    AtomicInteger count = new AtomicInteger();
    FaultyFileSystem.with(
        (operation, path) -> count.addAndGet(FaultyFileSystem.READS.contains(operation) ? 1 : 0),
        work);
    return count.get();
  }

  private static void forEachRead(int reads, IntConsumer check) {
    assertThat(reads).isGreaterThan(10);
    for (int step = 0; step < reads; step++) {
      check.accept(step);
    }
  }

  /** Returns whether the work failed. The faults take turns, to include those that mislead most. */
  private static boolean failsAt(int step, Runnable work) {
    AtomicInteger count = new AtomicInteger();
    FaultyFileSystem.Hook hook =
        (operation, path) -> {
          if (FaultyFileSystem.READS.contains(operation) && count.getAndIncrement() == step) {
            throw switch (step % 3) {
              case 0 -> new SocketTimeoutException("Read timed out");
              case 1 -> new EOFException("Premature end of the response");
              default -> new AccessDeniedException(path, null, "The token has expired");
            };
          }
        };
    DwellException failure =
        catchThrowableOfType(DwellException.class, () -> FaultyFileSystem.with(hook, work));
    assertThat(count.get()).as("the fault was reached").isGreaterThan(step);
    if (failure != null) {
      assertThat(failure.kind()).as(failure.getMessage()).isEqualTo(Kind.FAILURE);
      assertThat(failure).hasMessageNotContainingAny("damaged", "did not write", "There is no");
    }
    return failure != null;
  }

  private static void run(String out, String table, String run) {
    Samples.publish(out, CONF, table, run, "MUC", List.of("A1"), MONDAY);
  }

  /** Leaves Monday's schedule as a run does that has moved it aside, and returns where it is. */
  private static Path dieBetweenTheTwoRenames(Path out) throws IOException {
    Files.createDirectories(out.resolve(OutputLayout.REPLACED));
    return Files.move(out.resolve(MONDAY_FILE), out.resolve(OutputLayout.replaced(MONDAY_FILE)));
  }

  private Path seed(String table) {
    Path seed = folder.resolve("seed");
    Samples.publish(seed, table, "other", "HAM", MONDAY);
    Samples.publish(seed, table, "old", "MUC", MONDAY);
    return seed;
  }

  private Path copy(Path seed) {
    try {
      Path out = Files.createTempDirectory(folder, "copy").resolve("out");
      Samples.copy(seed, out);
      return out;
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private List<String> state(Path out, String table) {
    try {
      return answers.computeIfAbsent(
          Samples.tree(out.resolve(table)).toString(),
          bytes -> Duck.select("DISTINCT warehouse, run_id", out, table + "/**", "ORDER BY 1"));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
