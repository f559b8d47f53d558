package org.dwellpoint.run;

import java.util.List;
import java.util.function.Consumer;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.source.ReadableLog;
import org.dwellpoint.run.table.TableLog;
import org.dwellpoint.scope.RunScope;

/** Reads a job's logs exactly as a plan would, and writes nothing. */
public final class Inspection {
  private Inspection() {}

  public static RowTally of(
      RunInputs inputs, Consumer<String> console, Consumer<List<ReadableLog>> files) {
    return of(inputs, console, files, table -> {});
  }

  /**
   * Returns what became of the rows.
   *
   * @param files is given the files that can be read, even if others cannot
   * @param tables is given each table that can be read, likewise
   */
  public static RowTally of(
      RunInputs inputs,
      Consumer<String> console,
      Consumer<List<ReadableLog>> files,
      Consumer<TableLog> tables) {
    RunScope scope = inputs.window();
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
            return scan.tally();
          });
    }
  }
}
