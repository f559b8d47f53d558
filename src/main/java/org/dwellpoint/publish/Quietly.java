package org.dwellpoint.publish;

import java.io.IOException;
import org.dwellpoint.DwellException;
import org.slf4j.LoggerFactory;

/**
 * Runs tidying whose failure must not hide a run's outcome, and which the next run makes up for.
 */
final class Quietly {
  /** A step that may fail. */
  interface Step {
    void run() throws IOException;
  }

  private Quietly() {}

  static void run(Step step) {
    try {
      step.run();
    } catch (IOException | DwellException e) {
      LoggerFactory.getLogger(Quietly.class).info("Left for the next run: {}", e.toString());
    }
  }
}
