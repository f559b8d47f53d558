package org.dwellpoint.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.dwellpoint.DwellException;
import org.dwellpoint.DwellException.Kind;
import org.dwellpoint.io.Connector;
import org.dwellpoint.io.StorageFailures;
import org.dwellpoint.text.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * Fetches a connector into the folder that {@code bin/dwell} puts on the class path. Maven does the
 * fetching, so that a company's mirrors and proxies apply.
 */
@Command(
    name = "connector",
    description = "Fetch the jars for an object store, a lake table or a database. Needs Maven.",
    footer = {
      "",
      "Examples:",
      "  dwell connector s3",
      "  dwell connector delta postgresql",
      "  dwell connector com.mysql:mysql-connector-j:9.4.0"
    })
final class ConnectorCommand implements Callable<Integer> {
  private static final String COORDINATES = "\\w[\\w.-]*:\\w[\\w.-]*:\\w[\\w.-]*";

  /** The folder that bin/dwell uses in place of the embedded Spark. */
  private static final String LAKE = "lake";

  /** One run of Maven, and the name of the folder that it fills. */
  private record Download(String folder, List<String> arguments) {}

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "NAME",
      arity = "1..*",
      description = "s3, azure, delta, iceberg, postgresql, or any GROUP:ARTIFACT:VERSION.")
  private List<String> names;

  @Override
  public Integer call() throws InterruptedException {
    List<Download> downloads = names.stream().map(ConnectorCommand::download).distinct().toList();
    String pom = System.getProperty("dwellpoint.connectors.pom");
    String root = System.getProperty("dwellpoint.connectors");
    if (pom == null || root == null) {
      throw DwellException.configuration(
          "Connectors are fetched for bin/dwell, which did not start this run.",
          "Run bin/dwell connector. With spark-submit, use its --packages instead.");
    }
    PrintWriter out = spec.commandLine().getOut();
    for (Download download : downloads) {
      Path folder = Path.of(root, download.folder()).toAbsolutePath();
      spec.commandLine().getErr().println("Fetching " + download.folder() + " with Maven...");
      install(download, pom, folder);
      out.println("Later runs use the jars in " + folder + ". To undo this, delete that folder.");
      if (download.folder().equals(LAKE)) {
        out.println(
            "They include Spark 4.0, which Delta Lake and Iceberg need, in place of the embedded Spark.");
      }
    }
    return 0;
  }

  private static Download download(String name) {
    if (name.matches(COORDINATES)) {
      return artifact(name.split(":", -1)[1], name);
    }
    Connector known = Connector.named(name).orElseThrow(() -> unknown(name));
    String profile = known.profile();
    return profile == null
        ? artifact(known.key(), known.coordinates())
        : new Download(profile, List.of("-P" + profile));
  }

  private static Download artifact(String folder, String coordinates) {
    String[] parts = coordinates.split(":", -1);
    return new Download(
        folder,
        List.of(
            "-Partifact",
            "-Dconnector.group=" + parts[0],
            "-Dconnector.artifact=" + parts[1],
            "-Dconnector.version=" + parts[2]));
  }

  /** Fetches into a hidden folder first, so that no run starts with half of the jars. */
  private static void install(Download download, String pom, Path folder)
      throws InterruptedException {
    String hidden = "." + download.folder() + "." + ProcessHandle.current().pid();
    File draft = folder.resolveSibling(hidden).toFile();
    try {
      Files.createDirectories(draft.toPath());
      runMaven(download, pom, draft);
      FileUtils.deleteDirectory(folder.toFile());
      Files.move(draft.toPath(), folder);
    } catch (IOException e) {
      throw DwellException.of(
          Kind.CONFIGURATION,
          "Cannot write to " + folder.getParent() + ": " + StorageFailures.reason(e) + ".",
          "Run this as the installation's owner, or set DWELL_CONNECTORS to a folder of yours, now and for later runs.",
          e);
    } finally {
      FileUtils.deleteQuietly(draft);
    }
  }

  private static void runMaven(Download download, String pom, File to)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of("mvn", "--batch-mode", "--quiet", "-f", pom, "-Dto=" + to));
    command.addAll(download.arguments());
    Process maven;
    try {
      maven = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw DwellException.of(
          Kind.CONFIGURATION,
          "Maven (mvn) was not found, and it is what fetches the jars.",
          "Install Maven 3.8 or newer, or run this on another machine and copy the folder that it fills to "
              + to.getParent()
              + ".",
          e);
    }
    String said = new String(maven.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (maven.waitFor() != 0) {
      // Even in batch mode, some releases of Maven print a terminal's colour codes.
      String first = said.replaceAll("\\e\\[\\d*m", "").strip().lines().findFirst().orElse("");
      throw DwellException.of(
          Kind.FAILURE,
          "Maven could not fetch " + download.folder() + ": " + first,
          "Check the name, and that Maven reaches its repository. Mirrors and proxies go in ~/.m2/settings.xml.",
          null);
    }
  }

  private static DwellException unknown(String name) {
    return DwellException.configuration(
        "There is no connector named " + Names.quote(name) + ".",
        "Choose from "
            + Stream.of(Connector.values()).map(Connector::key).collect(Collectors.joining(", "))
            + ", or give Maven coordinates as GROUP:ARTIFACT:VERSION.");
  }
}
