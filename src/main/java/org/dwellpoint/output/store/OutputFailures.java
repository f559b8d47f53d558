package org.dwellpoint.output.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.dwellpoint.DwellException;
import org.dwellpoint.DwellException.Kind;
import org.dwellpoint.Version;
import org.jspecify.annotations.Nullable;

/** What this package tells users when it cannot go on. */
public final class OutputFailures {
  private OutputFailures() {}

  public static DwellException unwritable(OutputStore store, IOException e) {
    return DwellException.of(
        Kind.FAILURE,
        "Cannot write to the output " + store.display("") + ": " + cause(e) + ".",
        "Check that it is a folder with free space, which this user can write to from every machine of the run. Then run again; nothing needs cleaning up.",
        e);
  }

  static DwellException unreadable(OutputStore store, String name, IOException e) {
    return DwellException.of(
        Kind.FAILURE,
        "Cannot read " + store.display(name) + ": " + cause(e) + ".",
        "Check that it can be reached, and that this user may read it.",
        e);
  }

  static DwellException damaged(String file, Exception e) {
    return DwellException.of(
        Kind.DATA,
        file + " is damaged, or was not written by Dwellpoint: " + cause(e) + ".",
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

  /** Returns one line on why an operation failed. */
  public static String cause(Throwable e) {
    // Parquet wraps the disk's complaint in a dump of what it was writing.
    if (e.getCause() != null && !(e.getCause() instanceof InvalidPathException)) {
      return cause(e.getCause());
    }
    // These exceptions carry only a path as their message.
    if (e instanceof FileSystemException local && local.getReason() == null) {
      String reason =
          e instanceof AccessDeniedException
              ? "permission denied"
              : e instanceof NoSuchFileException
                  ? "no such file or folder"
                  : "something else is in the way";
      return local.getFile() + ": " + reason;
    }
    String message = Objects.requireNonNullElse(e.getMessage(), "");
    return message
        .lines()
        .findFirst()
        .orElse(e.getClass().getSimpleName())
        .replaceFirst("\\.$", "");
  }
}
