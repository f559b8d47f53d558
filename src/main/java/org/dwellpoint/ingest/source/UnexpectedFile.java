package org.dwellpoint.ingest.source;

import org.dwellpoint.DwellException;

/**
 * A task has met a file that its {@link LogSample} did not foresee. It travels as the cause of a
 * {@link DwellException}, and makes the run start again after a look into every file.
 */
public final class UnexpectedFile extends Exception {
  private UnexpectedFile() {}

  static DwellException of(String name, String what) {
    return DwellException.of(
        DwellException.Kind.DATA,
        name + " " + what + ".",
        "'dwell check' shows how each file is read.",
        new UnexpectedFile());
  }

  public static boolean caused(DwellException failure) {
    return failure.getCause() instanceof UnexpectedFile;
  }
}
