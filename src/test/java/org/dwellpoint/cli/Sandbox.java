package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A folder in which tests of the launcher run bash scripts, under the POSIX locale as cron does.
 */
final class Sandbox {
  static final String SOLVE =
      " solve --length-m 60 --height-m 20 --speed-x-mps 3 --speed-y-mps 1 --alpha 0";

  /** Spares a short run the optimising compiler, whose work it would never gain from. */
  static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  record Result(int exitCode, String out, String err) {}

  private final Path folder;
  private final Map<String, String> variables = new HashMap<>();

  Sandbox(Path folder) {
    this.folder = folder;
    set("JAVA_HOME", System.getProperty("java.home"));
    set("PROJECT", Path.of("").toAbsolutePath().toString());
  }

  /** Returns the JDKs in DWELL_TEST_JDKS, which is a list like PATH, or else the running one. */
  static List<String> jdks() {
    String named = System.getenv().getOrDefault("DWELL_TEST_JDKS", "");
    return Arrays.asList((named.isEmpty() ? System.getProperty("java.home") : named).split(":"));
  }

  /** Unpacks the distribution into a folder, and returns the installation's own folder. */
  static Path unpack(Path folder) throws IOException, InterruptedException {
    Sandbox shell = new Sandbox(folder);
    shell.set("ARCHIVE", System.getProperty("dwellpoint.distribution"));
    shell.quietly("tar -xzf \"$ARCHIVE\"; mv dwellpoint-* dwellpoint");
    return folder.resolve("dwellpoint");
  }

  void set(String name, String value) {
    variables.put(name, value);
  }

  Result run(String script) throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder bash =
        new ProcessBuilder("bash", "-e", "-o", "pipefail", "-c", script)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    bash.environment()
        .keySet()
        .removeIf(name -> name.matches("LANG|LC_.*|DWELL_.*|XDG_.*|.*JAVA.*_OPTIONS"));
    bash.environment().putAll(variables);
    Process process = bash.start();
    process.getOutputStream().close();
    if (!process.waitFor(20, TimeUnit.MINUTES)) {
      Stream.concat(process.descendants(), Stream.of(process.toHandle()))
          .forEach(ProcessHandle::destroyForcibly);
      throw new AssertionError("The script hangs: " + script);
    }
    return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  Result succeed(String script) throws IOException, InterruptedException {
    Result result = run(script);
    assertThat(result.exitCode()).as("%s%n%s", script, result).isZero();
    return result;
  }

  /** Returns the output of a script that succeeds without a word on standard error. */
  String quietly(String script) throws IOException, InterruptedException {
    Result result = succeed(script);
    assertThat(result.err()).as(script).isEmpty();
    return result.out();
  }
}
