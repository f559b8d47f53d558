package org.dwellpoint.io;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.security.AccessControlException;
import org.dwellpoint.DwellException;
import org.dwellpoint.DwellException.Kind;
import org.dwellpoint.Secrets;

/**
 * Explains why a disk or a store did not answer. Such a failure says nothing about the file, so it
 * is never reported as damage or absence. Unless it is known to last, as a missing permission does,
 * it is a {@link Kind#FAILURE}, which a scheduler may retry.
 */
public final class StorageFailures {
  private static final String RETRY =
      "Run again. If it keeps failing, check the disk or the connection to the store.";

  private StorageFailures() {}

  /** Returns the failure to open or read the file that messages call {@code name}. */
  public static DwellException reading(String name, Exception cause) {
    return within(cause).orElseGet(() -> unexplainedRead(name, cause));
  }

  /** Returns the failure to find out what is at a location. */
  static DwellException listing(String location, Exception cause) {
    boolean lasting =
        isDenied(cause)
            || cause.getClass().getSimpleName().equals("UnknownStoreException") // No such bucket.
            || (cause instanceof IllegalArgumentException
                && !(cause.getCause() instanceof IOException));
    return within(cause)
        .orElseGet(
            () ->
                DwellException.of(
                    lasting ? Kind.CONFIGURATION : Kind.FAILURE,
                    "Cannot list " + location + ": " + reason(cause) + ".",
                    lasting ? "Check the path, and that this user may read it." : RETRY,
                    cause));
  }

  /** Returns the explained failure that a library has passed on, however it was wrapped. */
  public static Optional<DwellException> within(Throwable thrown) {
    return Optional.ofNullable(ExceptionUtils.throwableOfType(thrown, DwellException.class));
  }

  /** Returns one line on why an operation failed, without a full stop. */
  public static String reason(Throwable thrown) {
    // The innermost cause is the disk's own complaint; libraries wrap it in dumps of their state.
    Throwable e = thrown;
    for (Throwable cause : ExceptionUtils.getThrowableList(thrown)) {
      e = cause instanceof InvalidPathException && cause != thrown ? e : cause;
    }
    // These exceptions carry only a path as their message.
    if (e instanceof FileSystemException local && local.getReason() == null) {
      if (e instanceof AccessDeniedException) {
        return local.getFile() + ": permission denied";
      }
      return local.getFile()
          + (e instanceof NoSuchFileException
              ? ": no such file or folder"
              : ": something else is in the way");
    }
    String unnamed = e instanceof EOFException ? "it ends too early" : e.getClass().getSimpleName();
    return Secrets.scrub(
        Objects.requireNonNullElse(e.getMessage(), "")
            .lines()
            .findFirst()
            .orElse(unnamed)
            .replaceFirst("\\.$", ""));
  }

  static boolean isDenied(Throwable e) {
    return e instanceof AccessDeniedException || e instanceof AccessControlException;
  }

  private static DwellException unexplainedRead(String name, Exception cause) {
    String place = "Cannot read " + name + ": ";
    if (isDenied(cause)) {
      return DwellException.of(
          Kind.DATA, place + "permission denied.", "Let this user read it.", cause);
    } else if (cause instanceof NoSuchFileException || cause instanceof FileNotFoundException) {
      return DwellException.of(
          Kind.FAILURE,
          place + "it was listed, but is no longer there.",
          "Run again once the export has ended. On a cluster, every machine must see the file.",
          cause);
    }
    return DwellException.of(Kind.FAILURE, place + reason(cause) + ".", RETRY, cause);
  }
}
