package org.dwellpoint.run;

import java.util.List;
import java.util.function.Consumer;
import org.dwellpoint.diagnose.ModelCheck;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.source.ReadableLog;
import org.dwellpoint.run.table.TableLog;
import org.dwellpoint.scope.RunScope;

/** Reads a job's logs exactly as a plan would, and writes nothing. */
public final class Inspection {
  private Inspection() {}

  /** What became of the rows, and how the logged task durations compare with the site's tables. */
  public record Observations(RowTally tally, ModelCheck modelCheck) {}

  /**
   * Reads all the logs.
   *
   * @param files is given the files that can be read, even if others cannot
   * @param tables is given each table that can be read, likewise
   */
  public static Observations run(
      RunInputs inputs,
      Consumer<String> console,
      Consumer<List<ReadableLog>> files,
      Consumer<TableLog> tables) {
    RunScope scope = inputs.scope();
    try (SparkEngine engine =
        new SparkEngine(
            scope.job().master(),
            "check",
            spark -> new Pipeline(spark, scope, Run.newId(), null, console))) {
      JobLogs logs = new JobLogs(inputs, engine::pipeline);
      files.accept(logs.files().logs());
      logs.tables().forEach(tables);
      return logs.readOnce(
          partitions -> {
            Scan scan = engine.pipeline().scan(partitions);
            engine.pipeline().complete(scan.counts().values(), scan, "Putting requests in order");
            return new Observations(scan.tally(), scan.modelCheck());
          });
    }
  }
}
