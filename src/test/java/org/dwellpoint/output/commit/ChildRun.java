package org.dwellpoint.output.commit;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.dwellpoint.DwellException;

/** A run in a JVM of its own, for tests that need a second process. */
final class ChildRun implements AutoCloseable {
  private final Process process;
  private final BufferedReader lines;

  /**
   * Starts a run that replaces MUC's Monday and Tuesday.
   *
   * @param stopAt the end of the path at whose rename the run says "stopped" and waits
   */
  ChildRun(Path out, String run, String stopAt) throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                ChildRun.class.getName(),
                out.toString(),
                run,
                stopAt)
            .redirectErrorStream(true)
            .start();
    lines = process.inputReader(StandardCharsets.UTF_8);
  }

  /** Waits for the run to stop or end, and returns what it said. */
  String outcome() throws IOException {
    StringBuilder noise = new StringBuilder();
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (line.startsWith("> ")) {
        return line.substring(2);
      }
      noise.append(line).append('\n');
    }
    throw new AssertionError(noise.toString());
  }

  long pid() {
    return process.pid();
  }

  /** Sends SIGKILL, and does not wait for it to take effect. */
  void kill() {
    process.toHandle().destroyForcibly();
  }

  int exitCode() throws InterruptedException {
    return process.waitFor();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  public static void main(String[] args) {
    FaultyFileSystem.Hook stop =
        (operation, path) -> {
          if (operation.equals("rename") && path.endsWith(args[2])) {
            System.out.println("> stopped");
            // Returns only if the test's JVM has gone.
            Runtime.getRuntime().halt(System.in.read());
          }
        };
    try {
      FaultyFileSystem.with(
          stop,
          () ->
              Samples.publish(
                  "faulty:" + args[0],
                  FaultyFileSystem.conf(),
                  "schedule backtest sweep",
                  args[1],
                  "MUC",
                  List.of("A1", "A2"),
                  Samples.MONDAY,
                  Samples.TUESDAY));
      System.out.println("> done");
    } catch (DwellException e) {
      System.out.println("> " + e.kind() + " " + e.getMessage());
    }
  }
}
