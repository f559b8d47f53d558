package org.dwellpoint.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.Set;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.dwellpoint.DwellException;
import org.dwellpoint.Secrets;
import org.dwellpoint.Version;
import org.dwellpoint.io.StorageFailures;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: picks the command, and turns failures into messages and exit codes. */
@Command(
    name = "dwell",
    description = "Plans where the cranes of automated warehouses should wait.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Release.class,
    footerHeading = "%nExamples:%n",
    footer = {
      "  dwell plan jobs/example.yaml        plan a week for the example site",
      "  dwell backtest jobs/example.yaml    see what that would have saved",
      "  dwell init my-site                  start a job of your own",
      "  dwell plan --help                   the flags of one command"
    })
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          PlanCommand.class,
          BacktestCommand.class,
          SweepCommand.class,
          SolveCommand.class,
          CheckCommand.class,
          ReportCommand.class,
          ExportCommand.class,
          InitCommand.class,
          GenerateCommand.class,
          ConnectorCommand.class,
          CompletionCommand.class);

  /** The commands whose standard output is data, which must come out unchanged. */
  private static final Set<String> PRINT_DATA = Set.of("export", "solve", "report", "completion");

  private Main() {}

  /**
   * Runs one command, and exits with its code if it fails. On success it only returns: in cluster
   * mode YARN runs this inside its own process, and takes any call of {@code exit} for a failure.
   */
  public static void main(String[] args) {
    hideSecretsInLogs();
    int exitCode = run(utf8(FileDescriptor.out), utf8(FileDescriptor.err), args);
    if (exitCode != 0) {
      System.exit(exitCode);
    }
  }

  /** Runs one command and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    if (!printsJsonSummary(args)) {
      return execute(out, err, args);
    }
    // Schedulers such as Airflow join both streams and keep the last line, so it must come last.
    StringWriter summary = new StringWriter();
    try {
      return execute(new PrintWriter(summary), err, args);
    } finally {
      out.append(summary.toString()).flush();
    }
  }

  /** Returns whether the arguments ask a command that publishes for its one line of JSON. */
  static boolean printsJsonSummary(String... args) {
    List<Class<?>> named = commandsFor(args);
    return named.size() == 1
        && RunCommand.class.isAssignableFrom(named.get(0))
        && List.of(args).contains("--json");
  }

  /** Database drivers and Spark log their URLs, with any password in them. */
  static void hideSecretsInLogs() {
    System.setErr(Secrets.scrubbing(System.err));
  }

  private static int execute(PrintWriter rawOut, PrintWriter rawErr, String... args) {
    PrintWriter out =
        args.length > 0 && PRINT_DATA.contains(args[0]) ? rawOut : Secrets.hiding(rawOut);
    PrintWriter err = Secrets.hiding(rawErr);
    CommandLine dwell = new CommandLine(new Main());
    commandsFor(args).forEach(dwell::addSubcommand);
    dwell.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    dwell.setParameterExceptionHandler((e, given) -> misuse(e, err));
    dwell.setExecutionExceptionHandler((e, command, parsed) -> failure(e, err));
    try {
      return dwell.execute(args);
    } catch (OutOfMemoryError e) {
      return failure(DwellException.outOfMemory(e), err);
    } catch (LinkageError | ServiceConfigurationError e) {
      return failure(
          DwellException.of(
              DwellException.Kind.CONFIGURATION,
              "Java could not load a library: "
                  + Secrets.scrub(ExceptionUtils.getRootCauseMessage(e))
                  + ".",
              "Check that the connectors and the jars in DWELL_CLASSPATH fit this Java and Spark. After an upgrade, run 'dwell connector' again.",
              e),
          err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Inspecting every command would cost more than answering {@code solve}. */
  private static List<Class<?>> commandsFor(String... args) {
    for (Class<?> command : COMMANDS) {
      boolean named =
          args.length > 0
              && command.getSimpleName().toLowerCase(Locale.ROOT).equals(args[0] + "command");
      if (named && command != CompletionCommand.class) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  private static int misuse(ParameterException e, PrintWriter err) {
    err.println("error: " + e.getMessage());
    if (e.getCommandLine().getParent() != null) {
      UnmatchedArgumentException.printSuggestions(e, err);
    } else {
      err.println(
          "  The commands are "
              + String.join(", ", e.getCommandLine().getSubcommands().keySet())
              + ".");
    }
    err.println("  See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return 2;
  }

  private static int failure(Throwable thrown, PrintWriter err) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof DwellException known) {
        err.println("error: " + known.getMessage());
        trace(thrown, err);
        return switch (known.kind()) {
          case FAILURE -> 1;
          case CONFIGURATION -> 2;
          case DATA -> 3;
          case LOCKED -> 4;
        };
      }
    }
    if (ExceptionUtils.indexOfType(thrown, IOException.class) >= 0) {
      err.println(
          "error: Reading or writing failed: "
              + Secrets.scrub(StorageFailures.reason(thrown))
              + ".");
      err.println("  Run again. If it keeps failing, DWELL_DEBUG=1 shows where.");
    } else {
      err.println("error: " + DwellException.messageOf(thrown));
      err.println("  This should not happen. Run with DWELL_DEBUG=1 to see where it did.");
    }
    trace(thrown, err);
    return 1;
  }

  private static void trace(Throwable thrown, PrintWriter err) {
    if (!System.getenv().getOrDefault("DWELL_DEBUG", "").isEmpty()) {
      err.print(Secrets.scrub(ExceptionUtils.getStackTrace(thrown)));
    }
  }

  static PrintWriter utf8(FileDescriptor stream) {
    return new PrintWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), true);
  }

  static final class Release implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"dwell " + Version.current()};
    }
  }
}
