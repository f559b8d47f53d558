package org.dwellpoint.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.dwellpoint.DwellException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a job to start from. */
@Command(
    name = "init",
    description =
        "Writes a commented job file, with sample tables and a log to replace by your own. It overwrites nothing.",
    footer = {"", "Example:", "  dwell init my-site", "  dwell plan my-site/job.yaml"})
final class InitCommand implements Callable<Integer> {
  private static final String JOB = "job.yaml";
  private static final List<String> FILES =
      List.of("aisles.csv", "ports.csv", "shifts.csv", "log.csv", JOB);

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The folder to write to. It is made if need be.")
  private Path folder;

  @Override
  public Integer call() {
    List<String> present =
        FILES.stream()
            .filter(name -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
            .toList();
    if (!present.isEmpty()) {
      throw DwellException.configuration(
          folder + " already has " + String.join(", ", present) + ", so nothing was written.",
          "Name another folder.");
    }
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      for (String name : FILES) {
        try (InputStream template =
            Objects.requireNonNull(InitCommand.class.getResourceAsStream("init/" + name))) {
          Files.copy(template, folder.resolve(name));
        }
      }
    } catch (IOException e) {
      throw DwellException.of(
          DwellException.Kind.CONFIGURATION,
          "Cannot write to the folder " + folder + ".",
          "Name a folder, not a file, that this user may write to and that has room.",
          e);
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println("Wrote " + String.join(", ", FILES) + " to " + folder + ".");
    out.println("Try it, then put in your own tables and logs:");
    out.println("  dwell plan " + forShell(folder.resolve(JOB).toString()));
    return 0;
  }

  private static String forShell(String word) {
    return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
