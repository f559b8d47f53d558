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

  /** A longer list would bury the first faults, which often cause the rest. */
  private static final int MOST_SHOWN = 50;

  private final Kind kind;
  private final List<Fault> faults;

  private DwellException(Kind kind, List<Fault> faults, @Nullable Throwable cause) {
    super(cause);
    this.kind = kind;
    this.faults = List.copyOf(faults);
  }

  /** Returns one failure that reports all of the given faults, of which there is at least one. */
  public static DwellException of(Kind kind, List<Fault> faults, @Nullable Throwable cause) {
    return new DwellException(kind, faults, cause);
  }

  /** Returns a failure of the given kind, whose problem names its own place. */
  public static DwellException of(
      Kind kind, String problem, String fix, @Nullable Throwable cause) {
    return of(kind, List.of(new Fault("", problem, fix)), cause);
  }

  /** Returns a failure of the command line, the job file or the site's tables. */
  public static DwellException configuration(String problem, String fix) {
    return configuration("", problem, fix);
  }

  /** Returns a failure at a place in the command line, the job file or the site's tables. */
  public static DwellException configuration(String place, String problem, String fix) {
    return of(Kind.CONFIGURATION, List.of(new Fault(place, problem, fix)), null);
  }

  /** Returns a failure of the logs or the stored output. */
  public static DwellException data(String problem, String fix) {
    return data("", problem, fix);
  }

  /** Returns a failure at a place in the logs or the stored output. */
  public static DwellException data(String place, String problem, String fix) {
    return of(Kind.DATA, List.of(new Fault(place, problem, fix)), null);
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
    List<Fault> faults = failures.stream().flatMap(failure -> failure.faults.stream()).toList();
    return of(failures.get(0).kind, faults, null);
  }

  /** Returns what to tell a user of any failure: a known one's message, else its type as well. */
  public static String messageOf(Throwable failure) {
    return failure instanceof DwellException known
        ? known.getMessage()
        : Secrets.scrub(failure.toString());
  }

  /** Returns what is at fault. */
  public Kind kind() {
    return kind;
  }

  /** Returns each thing that is wrong. Internal. */
  public List<Fault> faults() {
    return faults;
  }

  @Override
  public String getMessage() {
    if (faults.size() == 1) {
      return Secrets.hide(faults.get(0).render());
    }
    StringBuilder message = new StringBuilder(faults.size() + " problems");
    faults.stream().limit(MOST_SHOWN).forEach(fault -> message.append("\n- " + fault.render()));
    if (faults.size() > MOST_SHOWN) {
      message.append("\n... and ").append(faults.size() - MOST_SHOWN).append(" more");
    }
    return Secrets.hide(message.toString());
  }
}
