package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the manual's Java examples against the packaged jar, and runs them. */
class LibraryIT {
  private static final String JAR = System.getProperty("dwellpoint.jar");

  @TempDir private Path folder;

  @Test
  void theManualHasNoExampleThatIsNotRun() throws Exception {
    assertThat(DocExamples.names()).containsExactly("OneAisle", "TwoAisles", "PlanFromTable");
  }

  @Test
  void theSolverExamplesNeedOnlyOurJar() throws Exception {
    String printed = run("OneAisle", JAR, "");
    assertThat(printed).matches("Wait at \\S+: [0-9.]+ s\nAt the front port: [0-9.]+ s\n");
    assertThat(run("TwoAisles", JAR, "")).isEqualTo("Wait in B: 4.5 s\n");
  }

  @Test
  void thePlannerExampleRunsOnTheNewestSpark() throws Exception {
    String options =
        "@bin/jvm.options -XX:TieredStopAtLevel=1 -Dspark.master=local[2] -Dspark.ui.enabled=false -Dspark.driver.host=127.0.0.1";
    assertThat(run("PlanFromTable", JAR + ":" + System.getProperty("java.class.path"), options))
        .contains("126 shifts planned");
  }

  private String run(String name, String classPath, String options) throws Exception {
    Sandbox sandbox = new Sandbox(folder);
    sandbox.set("LIBRARIES", DocExamples.jar(name, classPath, folder) + ":" + classPath);
    return sandbox
        .succeed(
            "set -f; cd \"$PROJECT\"; \"$JAVA_HOME/bin/java\" "
                + options
                + " -cp \"$LIBRARIES\" "
                + name)
        .out();
  }
}
