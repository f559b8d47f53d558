package org.dwellpoint;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A failure that the user can mend. Its message names the thing, the place and the cause, then
 * gives the fix on a line of its own.
 */
public final class DwellException extends RuntimeException {
  /** What is at fault. */
  public enum Kind {
    /** The surroundings: a full disk, a lost cluster. */
    FAILURE,
    /** The command line, the job file or the site's tables. */
    CONFIGURATION,
    /** The logs or the stored output. */
    DATA,
    /** Another run holds the output. */
    LOCKED
  }

  private final Kind kind;

  private DwellException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  /** Returns a failure of the given kind. */
  public static DwellException of(
      Kind kind, String problem, String fix, @Nullable Throwable cause) {
    return new DwellException(kind, problem + "\n  " + fix, cause);
  }

  /** Returns a failure of the command line, the job file or the site's tables. */
  public static DwellException configuration(String problem, String fix) {
    return of(Kind.CONFIGURATION, problem, fix, null);
  }

  /** Returns a failure of the logs or the stored output. */
  public static DwellException data(String problem, String fix) {
    return of(Kind.DATA, problem, fix, null);
  }

  /** Returns the failure of running out of memory. */
  public static DwellException outOfMemory(Throwable cause) {
    return of(
        Kind.FAILURE,
        "Java ran out of memory.",
        "Give it more: DWELL_JAVA_OPTS=-Xmx8g, or --executor-memory on a cluster.",
        cause);
  }

  /** Returns one failure that reports all of the given ones, with the kind of the first. */
  public static DwellException all(List<DwellException> failures) {
    if (failures.size() == 1) {
      return failures.get(0);
    }
    int shown = Math.min(failures.size(), 50);
    StringBuilder message = new StringBuilder(failures.size() + " problems");
    failures.subList(0, shown).forEach(f -> message.append("\n- ").append(f.getMessage()));
    if (shown < failures.size()) {
      message.append("\n... and ").append(failures.size() - shown).append(" more");
    }
    return new DwellException(failures.get(0).kind, message.toString(), null);
  }

  /** Returns what to tell a user of any failure: a known one's message, else its type as well. */
  public static String messageOf(Throwable failure) {
    return failure instanceof DwellException known ? known.getMessage() : failure.toString();
  }

  /** Returns what is at fault. */
  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
