package org.dwellpoint.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Keeps the class-data-sharing archive that {@code bin/dwell} starts from.
 *
 * <p>The script names the archive. Where there is none, it has the JVM list the classes that the
 * run loads, and after a run that did real work another JVM makes the archive from that list.
 * Nothing that goes wrong here affects the run.
 */
final class ClassArchive {
  private static final Pattern LAYOUT_OPTION =
      Pattern.compile("-Xmx.*|-XX:(MaxHeap|MaxRAM|[+-]Use|\\+Unlock).*");

  /**
   * The lines of the class list that Java 17 cannot be trusted with.
   *
   * <ul>
   *   <li>It can crash while archiving a lambda that implements an interface compiled for Java 5.
   *       These are the ones we know of; should the dump still fail, it is repeated without any.
   *   <li>The "species" classes of method handles are generated, so they have no class file. A
   *       flight recording or an agent asks for the file of each archived class, which crashes.
   * </ul>
   */
  private static final Pattern UNSAFE_LINES =
      Pattern.compile(
          "(?m)^(@lambda-proxy .*(math3|picocli)|@lambda-form-invoker \\[SPECIES_RESOLVE]).*\n");

  private static final String DUMP_THEN_RENAME =
      """
      archive=$1 list=$2 draft=$1.$$.part shorter=$1.$$.list
      shift 2
      set -- "$@" "-XX:SharedArchiveFile=$draft"
      { "$@" "-XX:SharedClassListFile=$list" ||
        { grep -v ^@lambda-proxy "$list" >"$shorter" && "$@" "-XX:SharedClassListFile=$shorter"; }
      } && mv -f "$draft" "$archive" && rm -f "$list"
      rm -f "$draft" "$shorter"
      """;
  private static final Duration RETRY_AFTER = Duration.ofHours(1);
  private static final Duration KEEP_OTHERS = Duration.ofDays(30);

  private ClassArchive() {}

  /** Makes the archive if this run recorded one, or drops it if the JVM refused it. */
  static void maintain(boolean succeeded, PrintWriter err) {
    String name = System.getProperty("dwellpoint.archive");
    if (name == null) {
      return;
    }
    try {
      Path archive = Path.of(name);
      Path list = Path.of(name + "." + ProcessHandle.current().pid() + ".list");
      if (!Files.exists(list)) {
        if (!System.getProperty("java.vm.info", "").contains("sharing")) {
          Files.deleteIfExists(archive);
        }
        return;
      }
      try {
        if (succeeded) {
          make(archive, list, err);
        }
      } finally {
        Files.deleteIfExists(list);
      }
    } catch (IOException | RuntimeException e) {
      // Another run is making it, or the disk is full: the next start is just slower.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void make(Path archive, Path list, PrintWriter err)
      throws IOException, InterruptedException {
    boolean spark = archive.getFileName().toString().startsWith("spark");
    String classes = Files.readString(list, StandardCharsets.ISO_8859_1);
    if (!classes.contains(
        spark ? "org/apache/spark/scheduler/ResultTask" : "org/dwellpoint/solve/Solver")) {
      return;
    }
    prune(archive.resolveSibling("."));
    // Creating this file claims the work. A failed dump leaves it, which delays the next attempt.
    Path claim = Files.createFile(Path.of(archive + ".list"));
    // Threads still load classes, so the last line may be incomplete.
    String complete = classes.substring(0, classes.lastIndexOf('\n') + 1);
    Files.writeString(
        claim, UNSAFE_LINES.matcher(complete).replaceAll(""), StandardCharsets.ISO_8859_1);

    List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", DUMP_THEN_RENAME, "sh"));
    command.addAll(List.of(archive.toString(), claim.toString()));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(LAYOUT_OPTION.asMatchPredicate())
        .forEach(command::add);
    command.addAll(List.of("-Xshare:dump", "-XX:ErrorFile=/dev/null", "-cp", ownJars()));
    command.addAll(List.of("--add-modules=jdk.incubator.vector", "-XX:-CreateCoredumpOnCrash"));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(Redirect.DISCARD).redirectErrorStream(true);
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    Process dump = builder.start();
    // `solve` must answer at once, and its small archive is soon made. Spark's takes long enough
    // that it would slow down the user's next command, or be cut short by a scheduler.
    if (spark) {
      err.println("Saving a class archive so that later runs start faster (this happens once)...");
      dump.waitFor();
    }
  }

  /** Returns the class path without what the user appended, which may differ from run to run. */
  private static String ownJars() {
    List<String> entries = List.of(System.getProperty("java.class.path").split(":"));
    return String.join(":", entries.subList(0, Integer.getInteger("dwellpoint.jars", 1)));
  }

  /** Removes what killed runs left, and the archives of other JDKs and releases. */
  private static void prune(Path cache) throws IOException {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(cache, "{spark,solve}-[0-9]*.jsa{,.list,.*.list,.*.part}")) {
      for (Path file : files) {
        Duration keep = file.toString().endsWith(".jsa") ? KEEP_OTHERS : RETRY_AFTER;
        if (Files.getLastModifiedTime(file).toInstant().plus(keep).isBefore(Instant.now())) {
          Files.deleteIfExists(file);
        }
      }
    }
  }
}
