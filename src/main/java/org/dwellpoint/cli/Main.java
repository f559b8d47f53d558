package org.dwellpoint.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.dwellpoint.DwellException;
import org.dwellpoint.Version;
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
    versionProvider = Main.Release.class)
public final class Main {
  private static final List<String> COMMANDS =
      List.of(
          "Plan",
          "Backtest",
          "Sweep",
          "Solve",
          "Check",
          "Report",
          "Export",
          "Init",
          "Generate",
          "Completion");

  private Main() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {
    System.exit(run(utf8(FileDescriptor.out), utf8(FileDescriptor.err), args));
  }

  /** Runs one command and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine dwell = new CommandLine(new Main());
    // Inspecting every command would cost more than answering `solve`.
    List<String> named =
        COMMANDS.stream()
            .filter(name -> args.length > 0 && name.toLowerCase(Locale.ROOT).equals(args[0]))
            .filter(name -> !name.equals("Completion"))
            .toList();
    for (String name : named.isEmpty() ? COMMANDS : named) {
      try {
        dwell.addSubcommand(Class.forName("org.dwellpoint.cli." + name + "Command"));
      } catch (ClassNotFoundException e) {
        // The command is not part of this build.
      }
    }
    dwell.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    dwell.setParameterExceptionHandler((e, given) -> misuse(e, err));
    dwell.setExecutionExceptionHandler((e, command, parsed) -> failure(e, err));
    try {
      return dwell.execute(args);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int misuse(ParameterException e, PrintWriter err) {
    err.println("error: " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("  See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return 2;
  }

  private static int failure(Throwable thrown, PrintWriter err) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof DwellException known) {
        err.println("error: " + known.getMessage());
        return switch (known.kind()) {
          case FAILURE -> 1;
          case CONFIGURATION -> 2;
          case DATA -> 3;
          case LOCKED -> 4;
        };
      }
    }
    err.println("error: " + thrown);
    if (System.getenv("DWELL_DEBUG") != null) {
      thrown.printStackTrace(err);
    }
    return 1;
  }

  private static PrintWriter utf8(FileDescriptor stream) {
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
