package org.dwellpoint.output.store;

import java.io.IOException;
import org.slf4j.LoggerFactory;

/**
 * Runs tidying whose failure must not hide a run's outcome, and which the next run makes up for.
 */
public final class BestEffort {
  /** A step that may fail. */
  public interface Step {
    void run() throws IOException;
  }

  private BestEffort() {}

  public static void run(Step step) {
    try {
      step.run();
    } catch (IOException | RuntimeException e) {
      LoggerFactory.getLogger(BestEffort.class).info("Left for the next run: {}", e.toString());
    }
  }
}
