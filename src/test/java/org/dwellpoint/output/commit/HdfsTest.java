package org.dwellpoint.output.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.dwellpoint.DwellException;
import org.dwellpoint.DwellException.Kind;
import org.dwellpoint.output.store.DailyTable;
import org.dwellpoint.output.store.OutputLayout;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.store.OutputStore;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.testing.Duck;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class HdfsTest {
  private static final Configuration CONF = new Configuration();
  private static final String ALL = "schedule backtest sweep aisles rejects";

  private static MiniHdfs hdfs;

  @TempDir Path local;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    hdfs = MiniHdfs.start(folder);
  }

  @AfterAll
  static void stop() {
    hdfs.close();
  }

  @Test
  void runsReplaceTheirOwnRowsAsOnALocalDisk() throws IOException {
    String path = "/dwell out/100% [ü]";
    String out = hdfs.uri(path);
    Samples.publish(out, CONF, ALL, "r1", "HAM", List.of("A1"), Samples.MONDAY);
    Samples.publish(out, CONF, ALL, "r2", "MUC", List.of("A1", "007"), Samples.MONDAY);
    Samples.publish(out, CONF, ALL, "r3", "MUC", List.of("A1"), Samples.MONDAY);

    Path copy = hdfs.get(path, local.resolve("out"));
    for (String table : List.of("schedule", "backtest", "sweep", "aisles")) {
      assertThat(
              Duck.select("DISTINCT warehouse, aisle, run_id", copy, table + "/**", "ORDER BY 1"))
          .containsExactly("HAM|A1|r1", "MUC|A1|r3");
    }
    assertThat(Duck.select("count(*)", copy, "rejects/**", "")).containsExactly("6");
    assertThat(Samples.tree(copy.resolve(OutputLayout.WORK)))
        .containsOnlyKeys("claims/", "staging/");
    assertThat(OutputReader.open(out, CONF).schedule(Samples.MONDAY))
        .containsExactly(
            Samples.schedule("HAM", "A1", Samples.MONDAY, "r1"),
            Samples.schedule("MUC", "A1", Samples.MONDAY, "r3"));
  }

  @Test
  void onlyASchemeLeadsToTheDefaultFileSystemAndTasksFollowTheDriverThere() {
    Configuration driver = new Configuration();
    driver.set("fs.defaultFS", hdfs.uri(""));
    try (Publication run = Publication.begin("hdfs://" + local, driver, "r1", "plan")) {
      run.commit(
          Samples.stage(
              run.staging(), CONF, "schedule", "r1", "MUC", List.of("A1"), Samples.MONDAY));
    }
    Samples.publish(
        local.toString(), driver, "schedule", "r2", "MUC", List.of("A1"), Samples.TUESDAY);
    assertThat(OutputReader.open(hdfs.uri(local.toString()), CONF).days())
        .containsExactly(Samples.MONDAY);
    assertThat(Duck.select("shift_date", local, "schedule/**", "")).containsExactly("2025-03-04");
  }

  @Test
  void aLiveHolderIsNamedAndASilentOneIsDisplacedAndFenced() throws IOException {
    String out = hdfs.uri("/locked");
    Samples.publish(out, CONF, "schedule", "old", "MUC", List.of("A1"), Samples.MONDAY);
    Configuration silent = new Configuration();
    silent.set(HeartbeatLock.TIMEOUT, "1d");
    try (Publication stalled = Publication.begin(out, silent, "stalled", "plan")) {
      List<StagedFile> files =
          Samples.stage(
              stalled.staging(), CONF, "schedule", "stalled", "MUC", List.of("A1"), Samples.MONDAY);
      DwellException refusal =
          catchThrowableOfType(
              DwellException.class, () -> Publication.begin(out, CONF, "second", "plan").close());
      assertThat(refusal.kind()).isEqualTo(Kind.LOCKED);
      assertThat(refusal)
          .hasMessageContainingAll(out, "run stalled", "pid " + ProcessHandle.current().pid());

      for (FileStatus claim :
          hdfs.fileSystem()
              .listStatus(new org.apache.hadoop.fs.Path("/locked/" + HeartbeatLock.FOLDER))) {
        hdfs.fileSystem().setTimes(claim.getPath(), 1, -1);
      }
      try (Publication taker = Publication.begin(out, CONF, "taker", "plan")) {
        assertThatThrownBy(() -> stalled.commit(files)).hasMessageContaining("lost its hold");
        assertThatThrownBy(() -> stalled.record(Samples.run("stalled", "plan")))
            .hasMessageContaining("lost its hold");
        // Had it been past its last check of the lock, its rename would fail too.
        assertThatThrownBy(
                () ->
                    OutputStore.at(out, CONF)
                        .replace(files.get(0).name(), DailyTable.SCHEDULE.file(Samples.MONDAY)))
            .isInstanceOf(FileNotFoundException.class);
        assertThatThrownBy(() -> stalled.staging().sweepPart(CONF))
            .isInstanceOf(DwellException.class);
        taker.commit(
            Samples.stage(
                taker.staging(), CONF, "schedule", "taker", "HAM", List.of("A1"), Samples.MONDAY));
        taker.record(Samples.run("taker", "plan"));
      }
    }
    Path copy = hdfs.get("/locked", local.resolve("out"));
    assertThat(Duck.select("warehouse, run_id", copy, "schedule/**", ""))
        .containsExactly("HAM|taker", "MUC|old");
    assertThat(Duck.select("run_id, status", copy, "runs/**", "ORDER BY 1"))
        .containsExactly("old|succeeded", "stalled|failed", "taker|succeeded");
  }

  @Test
  void anExhaustedQuotaIsAClearFailureThatChangesNothing() throws IOException {
    String out = hdfs.uri("/full");
    org.apache.hadoop.fs.Path root = new org.apache.hadoop.fs.Path("/full");
    Samples.publish(out, CONF, "schedule", "old", "MUC", List.of("A1"), Samples.MONDAY);
    try (Publication run = Publication.begin(out, CONF, "full", "plan")) {
      hdfs.fileSystem().setQuota(root, Long.MAX_VALUE, 1);
      assertThatThrownBy(
              () ->
                  Samples.stage(
                      run.staging(),
                      CONF,
                      "schedule",
                      "full",
                      "MUC",
                      List.of("A1"),
                      Samples.MONDAY))
          .isInstanceOf(DwellException.class)
          .hasMessageContainingAll(out, "quota");
    }
    hdfs.fileSystem().setQuota(root, Long.MAX_VALUE, -1);
    Samples.publish(out, CONF, "schedule", "next", "HAM", List.of("A1"), Samples.MONDAY);
    Path copy = hdfs.get("/full", local.resolve("out"));
    assertThat(Duck.select("warehouse, run_id", copy, "schedule/**", ""))
        .containsExactly("HAM|next", "MUC|old");
    assertThat(Duck.select("status", copy, "runs/full.parquet", "")).containsExactly("failed");
  }
}
