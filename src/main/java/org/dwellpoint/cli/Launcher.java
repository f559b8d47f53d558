package org.dwellpoint.cli;

import java.io.FileDescriptor;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.concurrent.TimeUnit;

/**
 * What {@code bin/dwell} starts: {@link Main}, with the upkeep that only a JVM of our own needs.
 *
 * <p>The script may pass standard error through a process that drops the JVM's notice about the
 * Vector API. What goes through that filter arrives a moment late, which this class makes up for.
 */
final class Launcher {
  /** The filter's process id, if there is a filter. */
  private static final String FILTER = "dwellpoint.stderr.filter";

  /** Whether both streams lead to one place, such as a terminal, where their order would show. */
  private static final String JOINED = "dwellpoint.stderr.joined";

  private static final int FILTER_PATIENCE_SECONDS = 5;

  private Launcher() {}

  public static void main(String[] args) {
    Main.hideSecretsInLogs();
    PrintWriter err =
        Main.utf8(Boolean.getBoolean(JOINED) ? FileDescriptor.out : FileDescriptor.err);
    int exitCode = Main.run(Main.utf8(FileDescriptor.out), err, args);
    // Nothing may follow a JSON summary.
    ClassArchive.maintain(
        exitCode == 0, Main.printsJsonSummary(args) ? new PrintWriter(Writer.nullWriter()) : err);
    awaitFilter();
    System.exit(exitCode);
  }

  /** Lets the filter pass on the last words before whoever started us learns that we have ended. */
  private static void awaitFilter() {
    Long pid = Long.getLong(FILTER);
    ProcessHandle filter = pid == null ? null : ProcessHandle.of(pid).orElse(null);
    if (filter != null) {
      Main.utf8(FileDescriptor.err).close();
      filter.onExit().completeOnTimeout(filter, FILTER_PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    }
  }
}
