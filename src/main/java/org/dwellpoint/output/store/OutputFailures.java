package org.dwellpoint.output.store;

import java.io.IOException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.dwellpoint.DwellException;
import org.dwellpoint.DwellException.Kind;
import org.dwellpoint.Version;
import org.dwellpoint.io.StorageFailures;
import org.jspecify.annotations.Nullable;

/** The errors of reading and publishing an output, each with its cause and its fix. */
public final class OutputFailures {
  private OutputFailures() {}

  /** A server that cannot be reached may be there on the next try; a wrong path will not mend. */
  static DwellException unopened(String output, Exception e) {
    boolean passing =
        output.matches("[^/]+://[^/].*") && ExceptionUtils.indexOfType(e, IOException.class) >= 0;
    return DwellException.of(
        passing ? Kind.FAILURE : Kind.CONFIGURATION,
        "The output " + output + " cannot be opened: " + StorageFailures.reason(e) + ".",
        passing
            ? "Run again. If it keeps failing, check the server's name and that it can be reached."
            : "Give a folder, or a URI such as hdfs://namenode/out or s3a://bucket/out.",
        e);
  }

  public static DwellException unwritable(OutputStore store, IOException e) {
    return DwellException.of(
        Kind.FAILURE,
        "Cannot write to the output " + store.display("") + ": " + StorageFailures.reason(e) + ".",
        "Check that it is a folder with free space, which this user can write to from every machine of the run. Then run again; nothing needs cleaning up.",
        e);
  }

  /** Always a {@link Kind#FAILURE}, even a refusal: it says nothing of the data, and may pass. */
  public static DwellException unreadable(String file, Exception e) {
    return DwellException.of(Kind.FAILURE, StorageFailures.reading(file, e).faults(), e);
  }

  public static DwellException changed(String file) {
    return DwellException.of(
        Kind.FAILURE,
        file + " changed while this run was preparing to replace it, so it was left as it is.",
        "Run again. A run that had stalled may have written it; let nothing else write to the tables.",
        null);
  }

  public static DwellException damaged(String file, Exception e) {
    return DwellException.of(
        Kind.DATA,
        file + " is damaged, or was not written by Dwellpoint: " + StorageFailures.reason(e) + ".",
        "Restore it from a backup, or move it out of the output and run again for every warehouse that it held.",
        e);
  }

  public static DwellException foreign(String file) {
    return DwellException.data(
        file + " has a name that Dwellpoint uses, but Dwellpoint did not write it there.",
        "Move it away, or choose another output folder. It was left as it is.");
  }

  static DwellException newer(String file, String version) {
    return DwellException.data(
        file
            + " has format version "
            + version
            + ", and Dwellpoint "
            + Version.current()
            + " knows only version "
            + OutputLayout.VERSION
            + ".",
        "Upgrade Dwellpoint, or choose another output folder. The file was left as it is.");
  }

  public static DwellException locked(OutputStore store, @Nullable String holder, String release) {
    return DwellException.of(
        Kind.LOCKED,
        "The output "
            + store.display("")
            + " is held by "
            + (holder == null ? "another run that is just starting" : holder)
            + ".",
        "Wait for that run to end, or choose another output folder. " + release,
        null);
  }

  public static DwellException displaced(OutputStore store) {
    return DwellException.of(
        Kind.LOCKED,
        "This run lost its hold on the output "
            + store.display("")
            + ", so it publishes nothing more.",
        "Another run takes over from one that stalls. See the runs table, and run again if need be.",
        null);
  }
}
