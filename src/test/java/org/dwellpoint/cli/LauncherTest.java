package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dwellpoint.cli.Sandbox.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What bin/dwell asks of the JVM, seen by a stand-in for {@code java} that prints it. */
class LauncherTest {
  private static final String VECTORS = "--add-modules=jdk.incubator.vector";

  @TempDir Path folder;
  private Sandbox shell;

  @BeforeEach
  void install() throws Exception {
    shell = new Sandbox(folder);
    shell.set("JAVA_HOME", folder.resolve("jdk").toString());
    shell.set("DWELL_CACHE_DIR", "");
    shell.quietly(
        """
        mkdir -p jdk/bin bin lib/runtime
        cp "$PROJECT"/bin/{dwell,jvm.options,compiler.json} bin
        touch lib/dwellpoint-1.jar lib/runtime/spark-core-4.3.jar
        echo 'JAVA_VERSION="17.0.1"' >jdk/release
        """);
    java("printf '%s\\n' \"$@\" \"$CLASSPATH\"");
  }

  @ParameterizedTest
  @CsvSource({
    "linux-gnu, true",
    "linux-musl, true",
    "darwin24, false",
    "freebsd14.1, false",
    "msys, false"
  })
  void asksForHugePagesOnlyOnLinux(String system, boolean asked) throws Exception {
    List<String> options = options("OSTYPE=" + system + " bin/dwell plan job.yaml");
    assertThat(options).contains("-XX:+UseParallelGC");
    assertThat(options.contains("-XX:+UseTransparentHugePages")).isEqualTo(asked);
  }

  @ParameterizedTest
  @CsvSource({
    "plan, true",
    "backtest, true",
    "sweep, true",
    "solve --batch -, true",
    "solve, false",
    "export, false"
  })
  void addsTheVectorModuleWhereItPaysAndOpensNoInternalsForIt(String command, boolean added)
      throws Exception {
    List<String> options = options("bin/dwell " + command);
    assertThat(options.contains(VECTORS)).isEqualTo(added);
    assertThat(options).noneMatch(option -> option.contains("jdk.internal.module"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bin/dwell plan                  | logs: [{path: a, time_format: HHmm}] | true
          bin/dwell backtest --output out | logs: tables                         | true
          bin/dwell check                 | logs: a                              | true
          bin/dwell plan                  | logs: [{format: json, path: a}]      | false
          bin/dwell backtest --output out | {"logs": [{"table" : "moves"}]}      | false
          bin/dwell sweep                 | logs: a                              | false
          DWELL_JAVA_OPTS=-XX:+TieredCompilation bin/dwell plan | logs: a        | false
          """)
  void limitsTheOptimisingCompilerWhereOurOwnReadersRun(String command, String job, boolean limited)
      throws Exception {
    Files.writeString(folder.resolve("my job.yaml"), "# A site\n" + job);
    List<String> options = options(command + " 'my job.yaml'");
    assertThat(
            options.contains(
                "-XX:CompilerDirectivesFile=" + folder.toRealPath() + "/bin/compiler.json"))
        .isEqualTo(limited);
    // Without the list, this threshold would have the JVM optimise nearly every method.
    assertThat(options.contains("-XX:Tier4InvocationThreshold=60")).isEqualTo(limited);
  }

  @Test
  void dropsTheTwoNoticesAndNothingElse() throws Exception {
    java(
        """
        echo 'Picked up JAVA_TOOL_OPTIONS: \\ %s' >&2
        echo '2 compiler directives added' >&2
        echo 'WARNING: Using incubator modules: jdk.incubator.vector' >&2
        printf 'WARNING: another\\nno end of line' >&2
        exit 3
        """);
    Result result = shell.run("bin/dwell plan 2>&1 | cat");
    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.out())
        .isEqualTo("Picked up JAVA_TOOL_OPTIONS: \\ %s\nWARNING: another\nno end of line");
  }

  @Test
  void putsConnectorsAfterSparkAndTheLakesSparkInItsPlace() throws Exception {
    shell.quietly(
        "mkdir -p lib/connectors/{s3,.half.1}; touch lib/connectors/{s3,.half.1}/aws.jar");
    assertThat(classPath("DWELL_CLASSPATH=mine.jar bin/dwell plan"))
        .isEqualTo(
            "lib/dwellpoint-1.jar:lib/runtime/spark-core-4.3.jar:lib/connectors/s3/aws.jar:mine.jar");

    shell.quietly(
        "mv lib/connectors 'my own'; mkdir 'my own/lake'; touch 'my own/lake/spark-core-4.0.jar'");
    assertThat(classPath("DWELL_CONNECTORS=\"$PWD/my own\" bin/dwell plan"))
        .isEqualTo("lib/dwellpoint-1.jar:my own/lake/spark-core-4.0.jar:my own/s3/aws.jar");
  }

  private void java(String script) throws Exception {
    Path java = Files.writeString(folder.resolve("jdk/bin/java"), "#!/usr/bin/env bash\n" + script);
    assertThat(java.toFile().setExecutable(true)).isTrue();
  }

  private List<String> options(String command) throws Exception {
    return shell.quietly(command).lines().toList();
  }

  private String classPath(String command) throws Exception {
    List<String> lines = options(command);
    return lines.get(lines.size() - 1).replace(folder.toRealPath() + "/", "");
  }
}
