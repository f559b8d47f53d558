package org.dwellpoint.run;

import java.util.List;
import java.util.function.Consumer;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.source.ReadableLog;
import org.dwellpoint.scope.RunScope;

/** Reads a job's logs exactly as a plan would, and writes nothing. */
public final class Inspection {
  private Inspection() {}

  /**
   * Returns what became of the rows.
   *
   * @param understood is given the files that can be read, even if others cannot
   */
  public static RowTally of(
      RunInputs inputs, Consumer<String> console, Consumer<List<ReadableLog>> understood) {
    RunScope window = inputs.window();
    try (SparkEngine engine =
        new SparkEngine(
            window.job().master(),
            "check",
            spark -> new Pipeline(spark, window, Run.newId(), null, console))) {
      FileLogs files = new FileLogs(inputs, engine::pipeline);
      understood.accept(files.logs());
      LogPartitions logs = files.requireReadable().spread();
      Scan scan = engine.pipeline().scan(logs);
      engine.pipeline().complete(scan.counts().values(), scan, "Putting requests in order");
      return scan.tally();
    }
  }
}
