package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.dwellpoint.Version;
import org.dwellpoint.cli.Sandbox.Result;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What schedulers and cluster managers see of a run. */
class MainTest {
  @TempDir Path folder;

  /** Calls the entry point as YARN's application master does, and goes on afterwards. */
  static final class Host {
    public static void main(String[] args) {
      Main.main(args);
      System.out.println("returned");
    }
  }

  @Test
  void returnsOnSuccessAndExitsOnFailure() throws Exception {
    Sandbox shell = new Sandbox(folder);
    shell.set("CLASSPATH", System.getProperty("java.class.path"));
    String host = "\"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 '" + Host.class.getName() + "' ";

    assertThat(shell.quietly(host + "solve --version"))
        .isEqualTo("dwell " + Version.current() + "\nreturned\n");
    Result misused = shell.run(host + "solve --no-such-flag");
    assertThat(misused.exitCode()).isEqualTo(2);
    assertThat(misused.out()).isEmpty();
  }

  @Test
  void theJsonSummaryFollowsWarningsAndErrors() throws Exception {
    SmallSite site = SmallSite.in(folder);
    site.log(SmallSite.HEADER, "MUC,01,2025-02-10 07:00,storage,A");
    List<String> stale = joined("plan", site.folder() + "/job.yaml", "--json");
    assertThat(stale).anyMatch(line -> line.startsWith("warning: "));
    assertThat(status(stale)).isEqualTo("succeeded");

    List<String> absent = joined("plan", folder + "/absent.yaml", "--json");
    assertThat(absent.get(0)).startsWith("error: ");
    assertThat(status(absent)).isEqualTo("failed");
  }

  /** Returns the lines of both streams as one, which is how Airflow reads them. */
  private static List<String> joined(String... args) {
    StringWriter both = new StringWriter();
    Main.run(new PrintWriter(both), new PrintWriter(both), args);
    return both.toString().lines().toList();
  }

  private static String status(List<String> lines) throws Exception {
    return new ObjectMapper().readTree(lines.get(lines.size() - 1)).get("status").asText();
  }
}
