package org.dwellpoint.output.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.dwellpoint.output.commit.Samples.MONDAY;
import static org.dwellpoint.output.commit.Samples.TUESDAY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.DwellException.Kind;
import org.dwellpoint.io.HadoopSettings;
import org.dwellpoint.output.store.DailyTable;
import org.dwellpoint.output.store.OutputStore;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.S3Server;
import org.dwellpoint.testing.S3Server.Fault;
import org.dwellpoint.testing.S3Server.Request;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Publishes through the real S3A connector. Each test starts from a Monday with rows of HAM and
 * MUC, and the run under test replaces MUC's Monday and adds its Tuesday. DuckDB reads the outcome.
 */
@Tag("slow")
class S3PublishingIT {
  private static final String MONDAY_FILE = DailyTable.SCHEDULE.file(MONDAY);
  private static final List<String> OLD = List.of("2025-03-03|HAM|other", "2025-03-03|MUC|old");
  private static final List<String> NEW =
      List.of("2025-03-03|HAM|other", "2025-03-03|MUC|new", "2025-03-04|MUC|new");
  private static final List<List<String>> WHOLE_DAYS = List.of(OLD, NEW.subList(0, 2), NEW);

  @TempDir Path folder;
  private S3Server s3;
  private Configuration conf;
  private String out;
  private int outputs;

  @BeforeEach
  void start() throws IOException {
    s3 = S3Server.start();
    conf = s3.conf();
    Samples.publish(folder.resolve("seed"), "schedule", "other", "HAM", MONDAY);
    Samples.publish(folder.resolve("seed"), "schedule", "old", "MUC", MONDAY);
    freshOutput();
  }

  @AfterEach
  void stop() throws IOException {
    s3.close();
  }

  @Test
  void eachFileIsOneConditionalUploadAndNothingIsLeftBehind() throws IOException {
    assertThat(lostPromises()).isEmpty();
    String all = "rules schedule backtest sweep aisles rejects";
    Samples.publish(s3.uri(out), conf, all, "r1", "HAM", List.of("A1"), MONDAY);
    s3.requests();
    Samples.publish(s3.uri(out), conf, all, "r2", "MUC", List.of("A1"), MONDAY);

    assertThat(s3.requests())
        .filteredOn(request -> !request.isRead() && !request.key().contains("_dwellpoint"))
        .hasSize(7)
        .allMatch(request -> request.method().equals("PUT") && request.conditional())
        .extracting(Request::key)
        .doesNotHaveDuplicates();
    Path copy = download();
    for (String table : List.of("rules", "schedule", "backtest", "sweep", "aisles")) {
      assertThat(Duck.select("DISTINCT warehouse, run_id", copy, table + "/**", "ORDER BY 1"))
          .containsExactly("HAM|r1", "MUC|r2");
    }
    assertThat(Samples.tree(copy).keySet()).allMatch(name -> name.endsWith(".parquet"));
  }

  /** Reads fail once. A write fails once, or is carried out and its answer lost. */
  @ParameterizedTest
  @CsvSource({"true, CUT_SHORT", "false, UNAVAILABLE", "false, LOST_ANSWER"})
  void aPassingFaultAtAnyRequestLosesNothing(boolean reads, Fault fault) throws IOException {
    int failures = 0;
    for (int step = 0; ; step++) {
      freshOutput();
      AtomicInteger left = new AtomicInteger(step);
      s3.inject(
          request -> request.isRead() == reads && left.getAndDecrement() == 0 ? fault : Fault.NONE);
      DwellException failure = catchThrowableOfType(DwellException.class, () -> run("new"));
      if (left.get() >= 0) {
        break;
      }
      assertThat(state()).as("step %d", step).isIn(failure == null ? List.of(NEW) : WHOLE_DAYS);
      if (failure != null) {
        failures++;
        assertThat(failure.kind()).as(failure.getMessage()).isEqualTo(Kind.FAILURE);
        assertThat(failure).hasMessageNotContainingAny("damaged", "changed while");
      }
    }
    assertThat(failures).isPositive();
  }

  @Test
  void aCrashAtAnyWriteLeavesWholeDaysAndTheNextRunClearsUp() throws IOException {
    List<List<String>> seen = new ArrayList<>();
    for (int step = 0; ; step++) {
      freshOutput();
      AtomicInteger left = new AtomicInteger(step);
      s3.inject(
          request -> left.addAndGet(request.isRead() ? 0 : -1) < 0 ? Fault.DENIED : Fault.NONE);
      DwellException failure = catchThrowableOfType(DwellException.class, () -> run("dead"));
      if (left.get() >= 0) {
        assertThat(failure).isNull();
        break;
      }
      seen.add(state().stream().map(row -> row.replace("dead", "new")).toList());
      expireClaims();
      run("new");
      assertThat(state()).as("step %d", step).isEqualTo(NEW);
      assertThat(Samples.tree(download()).keySet()).allMatch(name -> name.endsWith(".parquet"));
    }
    assertThat(seen).hasSameElementsAs(WHOLE_DAYS);
  }

  @Test
  void aTimeoutIsAFailureThatChangesNothing() throws IOException {
    conf.set("fs.s3a.connection.timeout", "1s");
    conf.set("fs.s3a.connection.request.timeout", "1s");
    s3.inject(
        request ->
            request.isGet() && request.key().endsWith(MONDAY_FILE) ? Fault.SILENCE : Fault.NONE);
    DwellException failure = catchThrowableOfType(DwellException.class, () -> run("new"));
    assertThat(failure.kind()).isEqualTo(Kind.FAILURE);
    assertThat(failure)
        .hasMessageContainingAll("Cannot read " + s3.uri(out + "/" + MONDAY_FILE), "time");
    assertThat(state()).isEqualTo(OLD);
  }

  @Test
  void anUploadWhoseSecondTryMeetsItsFirstCountsAsDone() throws IOException {
    conf.set("fs.s3a.attempts.maximum", "2");
    AtomicInteger tries = new AtomicInteger();
    s3.inject(
        request ->
            isUpload(MONDAY).test(request) && tries.getAndIncrement() == 0
                ? Fault.LOST_ANSWER
                : Fault.NONE);
    run("new");
    assertThat(tries).hasValue(2);
    assertThat(state()).isEqualTo(NEW);
  }

  /** The stalled run has passed its last check of the lock, so only the store can stop it. */
  @ParameterizedTest
  @CsvSource({"2025-03-03", "2025-03-04"})
  void aStalledUploadCannotOverwriteANewerRun(LocalDate day) throws IOException {
    DwellException failure = stallAt(day, Fault.NONE);
    assertThat(failure.kind()).isEqualTo(Kind.LOCKED);
    assertThat(state()).isEqualTo(NEW);
    assertThat(Duck.select("status", download(), "runs/stalled.parquet", ""))
        .containsExactly("failed");
  }

  @Test
  void aStalledUploadThatArrivesFirstIsNotLostEither() throws IOException {
    try (Publication run = Publication.begin(s3.uri(out), conf, "new", "plan")) {
      var files =
          Samples.stage(run.staging(), conf, "schedule", "new", "MUC", List.of("A1"), MONDAY);
      Samples.publish(folder.resolve("seed"), "schedule", "late", "HAM", MONDAY);
      s3.inject(
          request -> {
            if (isUpload(MONDAY).test(request)) {
              s3.put(request.key(), Files.readAllBytes(folder.resolve("seed/" + MONDAY_FILE)));
            }
            return Fault.NONE;
          });
      DwellException failure = catchThrowableOfType(DwellException.class, () -> run.commit(files));
      assertThat(failure.kind()).isEqualTo(Kind.FAILURE);
      assertThat(failure).hasMessageContaining("changed while this run");
    }
    assertThat(state()).containsExactly("2025-03-03|HAM|late", "2025-03-03|MUC|old");
  }

  @Test
  void whereConditionsAreIgnoredTheWarningIsTrue() throws IOException {
    stallAt(MONDAY, Fault.IGNORE_CONDITION);
    assertThat(state()).contains("2025-03-03|MUC|stalled");
  }

  @ParameterizedTest
  @EnumSource(names = {"IGNORE_CONDITION", "NOT_IMPLEMENTED"})
  void aStoreWithoutConditionsIsNoticed(Fault fault) throws IOException {
    s3.inject(request -> request.conditional() && !request.isRead() ? fault : Fault.NONE);
    assertThat(lostPromises()).contains("The store does not support", "can overwrite a newer one");
    run("new");
    assertThat(state()).isEqualTo(NEW);
  }

  @Test
  void aConnectorWithoutConditionsStillReplacesInOneStep() throws IOException {
    conf.setBoolean("fs.s3a.create.conditional.enabled", false);
    assertThat(lostPromises()).contains("The connector has no", "can overwrite a newer one");
    run("new");
    assertThat(s3.requests())
        .filteredOn(request -> !request.isRead() && request.key().endsWith(MONDAY_FILE))
        .containsExactly(new Request("PUT", out + "/" + MONDAY_FILE, "", false));
    assertThat(state()).isEqualTo(NEW);
  }

  @Test
  void runsThatStartTogetherLoseNoRows() throws Exception {
    List<Callable<String>> racers = new ArrayList<>();
    for (String name : List.of("X", "Y", "Z")) {
      racers.add(() -> "2025-03-03|" + name + "|" + untilUnlocked(name, name, MONDAY));
    }
    List<String> expected = new ArrayList<>(OLD);
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      for (Future<String> racer : threads.invokeAll(racers)) {
        expected.add(racer.get());
      }
    } finally {
      threads.shutdownNow();
    }
    assertThat(state()).isEqualTo(expected);
  }

  @Test
  void aKilledRunLosesItsLockByTheStoresClock() throws Exception {
    CompletableFuture<Void> reached = new CompletableFuture<>();
    s3.inject(
        request ->
            isUpload(TUESDAY).test(request) && reached.complete(null) ? Fault.SILENCE : Fault.NONE);
    List<String> command = new ArrayList<>(s3.javaOptions());
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Child.class.getName(), s3.uri(out)));
    Path log = folder.resolve("child.log");
    Process child =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      CompletableFuture.anyOf(reached, child.onExit()).get(5, TimeUnit.MINUTES);
      assertThat(reached).as(Files.readString(log)).isDone();
      assertThat(catchThrowableOfType(DwellException.class, () -> run("refused")))
          .hasMessageContainingAll("run killed", "pid " + child.pid());
    } finally {
      child.destroyForcibly().waitFor();
    }
    assertThat(state()).containsExactly("2025-03-03|HAM|other", "2025-03-03|MUC|killed");

    conf.set(HeartbeatLock.TIMEOUT, "2s");
    untilUnlocked("new", "MUC", MONDAY, TUESDAY);
    assertThat(state()).isEqualTo(NEW);
    assertThat(Duck.select("status", download(), "runs/killed.parquet", ""))
        .containsExactly("failed");
  }

  /** The run that is killed. */
  static final class Child {
    public static void main(String[] args) {
      Samples.publish(
          args[0],
          HadoopSettings.load(),
          "schedule",
          "killed",
          "MUC",
          List.of("A1"),
          MONDAY,
          TUESDAY);
    }
  }

  /** Holds a run's upload of a day back until a newer run has taken over and finished. */
  private DwellException stallAt(LocalDate day, Fault others) {
    AtomicBoolean stalled = new AtomicBoolean();
    s3.inject(
        request -> {
          if (isUpload(day).test(request) && !stalled.getAndSet(true)) {
            expireClaims();
            run("new");
          }
          return others;
        });
    return catchThrowableOfType(DwellException.class, () -> run("stalled"));
  }

  private String untilUnlocked(String run, String warehouse, LocalDate... days) {
    for (int tries = 1; ; tries++) {
      try {
        Samples.publish(s3.uri(out), conf, "schedule", run, warehouse, List.of("A1"), days);
        return run;
      } catch (DwellException e) {
        if (e.kind() != Kind.LOCKED || tries == 200) {
          throw e;
        }
      }
    }
  }

  private void run(String run) {
    Samples.publish(s3.uri(out), conf, "schedule", run, "MUC", List.of("A1"), MONDAY, TUESDAY);
  }

  private String lostPromises() {
    try (Publication run = Publication.begin(s3.uri(out), conf, "probe", "plan")) {
      return run.lostPromises().orElse("");
    }
  }

  private static Predicate<Request> isUpload(LocalDate day) {
    return request ->
        request.method().equals("PUT") && request.key().endsWith(DailyTable.SCHEDULE.file(day));
  }

  /** Does what the next run does to a claim that has timed out. */
  private void expireClaims() throws IOException {
    OutputStore store = OutputStore.at(s3.uri(out), conf);
    for (OutputStore.Entry claim : store.list(HeartbeatLock.FOLDER)) {
      store.delete(claim.path());
    }
  }

  private void freshOutput() throws IOException {
    out = "out" + outputs++;
    s3.upload(folder.resolve("seed/schedule"), out + "/schedule");
  }

  private Path download() throws IOException {
    return s3.download(out, Files.createTempDirectory(folder, "copy"));
  }

  /** Ends the faults, and returns the schedule's rows. */
  private List<String> state() throws IOException {
    s3.inject(request -> Fault.NONE);
    Path copy = s3.download(out + "/schedule", Files.createTempDirectory(folder, "copy"));
    return Duck.select("DISTINCT shift_date, warehouse, run_id", copy, "*/*", "ORDER BY ALL");
  }
}
