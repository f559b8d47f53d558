package org.dwellpoint.run;

import java.util.List;
import java.util.function.Consumer;
import org.dwellpoint.ingest.KnownLog;
import org.dwellpoint.ingest.Tally;
import org.dwellpoint.ingest.Window;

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
    Window window = inputs.window();
    try (Engine engine =
        new Engine(
            window.job().master(),
            "check",
            spark -> new Pipeline(spark, window, Run.newId(), null, console))) {
      FileLogs files = new FileLogs(inputs, engine::pipeline);
      understood.accept(files.logs());
      Logs logs = files.requireReadable().spread();
      Scan scan = engine.pipeline().scan(logs);
      engine.pipeline().complete(scan.counts().values(), scan, "Putting requests in order");
      return scan.tally();
    }
  }
}
