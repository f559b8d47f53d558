package org.dwellpoint.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.job.tables.JobLoader;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How files are dealt out to tasks. */
class FileLogsTest {
  private static final String TASK_BYTES = "spark.files.maxPartitionBytes";

  @Test
  void tenTimesTheFilesMakeMoreTasksAndNoLargerOnes(@TempDir Path folder) throws IOException {
    // Small tasks, so that a few hundred files already fill them.
    System.setProperty(TASK_BYTES, "4m");
    try {
      LongSummaryStatistics few = taskSizes(folder.resolve("a"), 500);
      LongSummaryStatistics many = taskSizes(folder.resolve("b"), 5_000);
      assertThat(many.getCount()).isGreaterThan(8 * few.getCount());
      assertThat((double) many.getMax()).isLessThan(1.2 * few.getMax());
    } finally {
      System.clearProperty(TASK_BYTES);
    }
  }

  /** Returns the bytes that Spark must send to start each reading task. */
  private static LongSummaryStatistics taskSizes(Path folder, int files) throws IOException {
    SmallSite site = SmallSite.in(Files.createDirectories(folder));
    Path log = site.log(SmallSite.HEADER, "MUC,01,2025-02-12 07:00,storage,A");
    for (int number = 1; number < files; number++) {
      Files.createLink(log.resolveSibling("%05d.csv".formatted(number)), log);
    }
    RunInputs inputs =
        RunInputs.read(
            JobLoader.load(folder + "/job.yaml", Map.of(), List.of(), new Configuration()),
            RunScope.Purpose.PLAN);
    try (SparkEngine engine =
        new SparkEngine(
            "local[2]",
            "test",
            spark -> new Pipeline(spark, inputs.scope(), "run", null, line -> {}))) {
      return new FileLogs(inputs, engine::pipeline)
          .read(
              logs ->
                  logs.counted().partitions().stream()
                      .mapToLong(task -> SerializationUtils.serialize(task).length)
                      .summaryStatistics());
    }
  }
}
