package org.dwellpoint.output.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.DwellException.Kind;
import org.dwellpoint.output.store.DailyTable;
import org.dwellpoint.output.store.OutputLayout;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.testing.Duck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LockTest {
  private static final Configuration CONF = FaultyFileSystem.conf();

  @TempDir Path out;

  @Test
  void aKilledRunLeavesWholeDaysAndIsRecordedByTheNext() throws Exception {
    Samples.publish(out, "schedule backtest sweep", "old", "MUC", Samples.MONDAY, Samples.TUESDAY);
    try (ChildRun child = new ChildRun(out, "killed", DailyTable.SCHEDULE.file(Samples.TUESDAY))) {
      assertThat(child.outcome()).isEqualTo("stopped");
      assertThat(refusal(out.toString()))
          .hasMessageContainingAll(
              "run killed", "dwell plan", "on host ", "pid " + child.pid() + ",", "since 2");

      child.kill();
      try (Publication next = Publication.begin(out.toString(), CONF, "next", "plan")) {
        next.record(Samples.run("next", "plan"));
      }

      assertThat(child.exitCode()).as("128 + SIGKILL").isEqualTo(137);
      assertThat(
              Duck.select(
                  "run_id, command, status, contains(error, 'pid " + child.pid() + "')",
                  out,
                  "runs/*.parquet",
                  "ORDER BY 1"))
          .containsExactly(
              "killed|plan|failed|true", "next|plan|succeeded|null", "old|plan|succeeded|null");
    }
    assertThat(
            Duck.select("shift_date, aisle, run_id", out, "schedule/*/*.parquet", "ORDER BY ALL"))
        .containsExactly(
            "2025-03-03|A1|killed",
            "2025-03-03|A2|killed",
            "2025-03-04|007|old",
            "2025-03-04|A1|old");
    assertThat(Duck.select("run_id, count(*)", out, "backtest/**", "GROUP BY 1"))
        .containsExactly("old|4");
    assertThat(Duck.select("run_id, count(*)", out, "sweep/**", "GROUP BY 1"))
        .containsExactly("old|6");
    assertThat(Samples.tree(out.resolve(OutputLayout.WORK))).containsOnlyKeys("lock", "staging/");
  }

  @Test
  void aRefusalInThisProcessDoesNotFreeTheLockForAnother(@TempDir Path elsewhere) throws Exception {
    try (Publication first = Publication.begin(out.toString(), CONF, "first", "sweep")) {
      Path alias = Files.createSymbolicLink(elsewhere.resolve("alias"), out);
      assertThat(refusal(alias.toString()))
          .hasMessageContainingAll(
              "run first", "dwell sweep", "pid " + ProcessHandle.current().pid());
      try (ChildRun child = new ChildRun(out, "third", "never")) {
        assertThat(child.outcome()).startsWith("LOCKED").contains("run first");
      }
      first.record(Samples.run("first", "sweep"));
    }
    Samples.publish(out, "schedule", "later", "MUC", Samples.MONDAY);
    assertThat(Duck.select("run_id, status", out, "runs/**", "ORDER BY 1"))
        .containsExactly("first|succeeded", "later|succeeded");
  }

  @Test
  void deletingTheLockByHandDoesNotLetTwoRunsPublish() throws IOException {
    try (Publication first = Publication.begin(out.toString(), CONF, "first", "plan")) {
      List<StagedFile> files =
          Samples.stage(
              first.staging(), CONF, "schedule", "first", "MUC", List.of("A1"), Samples.MONDAY);
      Files.delete(out.resolve("_dwellpoint/lock"));
      Samples.publish(out, "schedule", "second", "HAM", Samples.MONDAY);
      assertThatThrownBy(() -> first.commit(files)).hasMessageContaining("lost its hold");
    }
    assertThat(Duck.select("DISTINCT run_id", out, "schedule/**", "")).containsExactly("second");
  }

  @ParameterizedTest
  @ValueSource(strings = {"file:", "plain:"})
  void runsThatStartTogetherLoseNoRows(String scheme) throws Exception {
    int runs = 3;
    CyclicBarrier start = new CyclicBarrier(runs);
    List<Callable<String>> racers =
        IntStream.range(0, runs)
            .<Callable<String>>mapToObj(
                i ->
                    () -> {
                      start.await();
                      while (true) {
                        try {
                          Samples.publish(
                              scheme + out,
                              CONF,
                              "schedule",
                              "r" + i,
                              "W" + i,
                              List.of("A1"),
                              Samples.MONDAY);
                          return "W" + i + "|r" + i;
                        } catch (DwellException e) {
                          assertThat(e.kind()).as(e.getMessage()).isEqualTo(Kind.LOCKED);
                        }
                      }
                    })
            .toList();
    ExecutorService threads = Executors.newFixedThreadPool(runs);
    List<String> expected = new ArrayList<>();
    try {
      for (Future<String> racer : threads.invokeAll(racers)) {
        expected.add(racer.get());
      }
    } finally {
      threads.shutdownNow();
    }
    assertThat(Duck.select("warehouse, run_id", out, "schedule/**", "")).isEqualTo(expected);
    assertThat(Duck.select("status, count(*)", out, "runs/**", "GROUP BY 1"))
        .containsExactly("succeeded|3");
  }

  @Test
  void aHolderBeatsAndAFreshBeatKeepsAnOldClaimAlive() throws Exception {
    Configuration quick = FaultyFileSystem.conf();
    quick.set(HeartbeatLock.TIMEOUT, "80ms");
    CountDownLatch beats = new CountDownLatch(2);
    try (Publication first = Publication.begin("plain:" + out, quick, "first", "plan")) {
      FaultyFileSystem.with(
          (operation, path) -> {
            if (operation.equals("close") && path.endsWith(".beat")) {
              beats.countDown();
            }
          },
          () ->
              assertThatCode(() -> assertThat(beats.await(1, TimeUnit.MINUTES)).isTrue())
                  .doesNotThrowAnyException());
      for (File claim :
          out.resolve(HeartbeatLock.FOLDER)
              .toFile()
              .listFiles(file -> file.getName().endsWith(".claim"))) {
        assertThat(claim.setLastModified(0)).isTrue();
      }
      assertThat(refusal("plain:" + out)).hasMessageContainingAll("run first", "120 s");
      first.record(Samples.run("first", "plan"));
    }
  }

  /** The holder has passed its last check of the lock, so only the fence can stop its rename. */
  @ParameterizedTest
  @ValueSource(strings = {"schedule/shift_date=2025-03-04", "backtest/2025-03-04.parquet"})
  void aHolderThatStallsAtItsRenameCannotPublishAfterATakeover(String stallAt) {
    String table = stallAt.substring(0, stallAt.indexOf('/'));
    Samples.publish(out, table, "old", "MUC", Samples.MONDAY);
    AtomicInteger stalls = new AtomicInteger();
    FaultyFileSystem.Hook takeOver =
        (operation, path) -> {
          if (operation.equals("rename")
              && path.endsWith(stallAt)
              && stalls.getAndIncrement() == 0) {
            for (File claim : out.resolve(HeartbeatLock.FOLDER).toFile().listFiles()) {
              assertThat(claim.setLastModified(0)).isTrue();
            }
            Samples.publish(
                "plain:" + out, CONF, table, "taker", "MUC", List.of("A1"), Samples.WEDNESDAY);
          }
        };
    assertThatThrownBy(
            () ->
                FaultyFileSystem.with(
                    takeOver,
                    () ->
                        Samples.publish(
                            "plain:" + out,
                            CONF,
                            table,
                            "stalled",
                            "MUC",
                            List.of("A1"),
                            Samples.TUESDAY)))
        .hasMessageContaining("lost its hold");
    assertThat(Duck.select("DISTINCT shift_date, run_id", out, table + "/**", "ORDER BY 1"))
        .containsExactly("2025-03-03|old", "2025-03-05|taker");
    assertThat(out.resolve(stallAt)).doesNotExist();
    assertThat(Duck.select("status", out, "runs/stalled.parquet", "")).containsExactly("failed");
  }

  private static DwellException refusal(String output) {
    DwellException refusal =
        catchThrowableOfType(
            DwellException.class, () -> Publication.begin(output, CONF, "second", "plan").close());
    assertThat(refusal.kind()).isEqualTo(Kind.LOCKED);
    return refusal;
  }
}
