package org.dwellpoint.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dwellpoint.DwellException;

/** Files in the JVM's temporary folder. */
public final class TemporaryFiles {
  private TemporaryFiles() {}

  /** Makes an empty file that only this user can read. The caller deletes it. */
  public static Path create(String ending) {
    try {
      return Files.createTempFile("dwell-draft", ending);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Explains a failure to write such a file. */
  public static DwellException unwritable(IOException cause) {
    return DwellException.of(
        DwellException.Kind.FAILURE,
        "Cannot write to the temporary folder " + System.getProperty("java.io.tmpdir") + ".",
        "Make room there, or name another with DWELL_JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
        cause);
  }
}
