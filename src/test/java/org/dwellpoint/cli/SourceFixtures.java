package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.Supplier;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.Dwell;

/** What the tests of table sources share. Their measure is a run on the same rows in CSV. */
final class SourceFixtures {
  static final Path EXAMPLE_LOG = Path.of("data/logs/log-01.csv").toAbsolutePath();

  private SourceFixtures() {}

  /** Skips a test that lacks something, except in CI, where that is a failure. */
  static void require(boolean present, String howToGetIt) {
    if (System.getenv("CI") != null) {
      assertThat(present).as(howToGetIt).isTrue();
    } else if (!present) {
      System.err.println("Skipping a test. " + howToGetIt); // Maven does not give the reason.
    }
    assumeTrue(present, howToGetIt);
  }

  static void requireSame(String files, Path expected, Path actual) {
    assertThat(Duck.select("* EXCLUDE run_id", actual, files, "ORDER BY ALL"))
        .isNotEmpty()
        .isEqualTo(Duck.select("* EXCLUDE run_id", expected, files, "ORDER BY ALL"));
  }

  static <T> T inJvmZone(String zone, Supplier<T> work) {
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(zone));
    try {
      return work.get();
    } finally {
      TimeZone.setDefault(before);
    }
  }

  /** Runs a main class in a JVM of its own, in an empty working directory that must stay empty. */
  static Dwell java(Path folder, String classPath, Map<String, String> variables, Object... args)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("bin/jvm.options").toAbsolutePath(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Duser.timezone=America/Los_Angeles",
                "-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider"));
    List.of(args).forEach(arg -> command.add(arg.toString()));
    Path working = Files.createTempDirectory(folder, "working");
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(working.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(variables);
    builder.environment().putAll(Map.of("CLASSPATH", classPath, "SPARK_LOCAL_IP", "127.0.0.1"));
    Process process = builder.start();
    try {
      Dwell result = new Dwell(process.waitFor(), Files.readString(out), Files.readString(err));
      assertThat(working).isEmptyDirectory();
      return result;
    } finally {
      process.destroyForcibly();
    }
  }

  static Path recipe(String name) {
    return Path.of("jobs/sources", name + ".yaml").toAbsolutePath();
  }
}
