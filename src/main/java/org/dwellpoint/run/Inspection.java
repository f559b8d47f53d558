package org.dwellpoint.run;

import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.dwellpoint.ingest.KnownLog;
import org.dwellpoint.ingest.Tally;

/** Reads a job's logs exactly as a plan would, and writes nothing. */
public final class Inspection {
  private Inspection() {}

  /**
   * Returns what became of the rows.
   *
   * @param understood is given the files that can be read, even if others cannot
   */
  public static Tally of(
      Inputs inputs, Consumer<String> console, Consumer<List<KnownLog>> understood) {
    try (JavaSparkContext spark = Engine.start(inputs.window().job().master(), "check")) {
      Pipeline pipeline = new Pipeline(spark, inputs.window(), Run.newId(), null, console);
      FileLogs files = new FileLogs(pipeline, inputs.files());
      understood.accept(files.logs());
      Scan scan = pipeline.scan(files.requireReadable().spread());
      pipeline.complete(scan.counts().values(), scan, "Putting requests in order");
      return scan.tally();
    }
  }
}
