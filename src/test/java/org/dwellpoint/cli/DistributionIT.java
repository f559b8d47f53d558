package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.cli.Sandbox.Result;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.report.Outputs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The unpacked archive, which its user cannot write to. */
class DistributionIT {
  @TempDir static Path installation;
  @TempDir Path folder;
  private Sandbox shell;

  @BeforeAll
  static void unpack() throws Exception {
    Sandbox.unpack(installation);
    new Sandbox(installation).quietly("chmod -R a-w dwellpoint; chmod 755 .");
  }

  @AfterAll
  static void allowRemoval() throws Exception {
    new Sandbox(installation).quietly("chmod -R u+w .");
  }

  @BeforeEach
  void link() throws Exception {
    shell = new Sandbox(folder);
    shell.set("INSTALLED", installation.resolve("dwellpoint").toString());
    shell.set("HOME", folder.toString());
    shell.set("DWELL_CACHE_DIR", "");
    shell.quietly("chmod 777 .; ln -s \"$INSTALLED/bin/dwell\" dwell");
  }

  /** JUnit warns about each link that leads out of a temporary folder. */
  @AfterEach
  void unlink() throws Exception {
    shell.quietly("find . -type l -delete");
  }

  @ParameterizedTest
  @MethodSource("org.dwellpoint.cli.Sandbox#jdks")
  void runsTheExampleAsAnOrdinaryUserAndKeepsAClassArchive(String jdk) throws Exception {
    shell.set("JAVA_HOME", jdk);
    boolean root = System.getProperty("user.name").equals("root");
    String dwell =
        "env -u DWELL_CACHE_DIR "
            + (root ? "setpriv --reuid=65534 --regid=65534 --clear-groups " : "")
            + "./dwell ";
    String output = " $'K\\303\\266ln out' ";
    String plan = dwell + "plan \"$INSTALLED/jobs/example.yaml\" --output" + output;
    Path cache = folder.resolve(".cache/dwellpoint");

    assertThat(shell.quietly(dwell + "plan --help")).contains("Usage: dwell plan");
    assertThat(shell.run(dwell + "plan absent.yaml").exitCode()).isEqualTo(2);
    assertThat(cache).isEmptyDirectory();

    Result first = shell.succeed(plan);
    assertThat(first.err()).contains("Saving a class archive");
    assertThat(cache.toFile().list()).singleElement().asString().matches("spark-\\d+\\.jsa");
    // Java 17 crashes if it starts a flight recording from an archive with generated classes.
    String observed = "-Xlog:class+load:file=classes.log -XX:StartFlightRecording=filename=run.jfr";
    Result second = shell.succeed("DWELL_JAVA_OPTS='" + observed + "' " + plan);
    assertThat(folder.resolve("run.jfr")).isNotEmptyFile();
    assertThat(second.err()).doesNotContain("Saving a class archive");
    assertThat(shell.quietly("grep 'SparkContext source' classes.log"))
        .contains("source: shared objects file");
    assertThat(first.out() + first.err() + second.out() + second.err())
        .doesNotContain("WARN", "INFO", "SLF4J", "log4j", "Exception", "[warning]", "directives");

    assertThat(shell.quietly(dwell + "export" + output)).startsWith("warehouse,aisle,");
    assertThat(shell.quietly(dwell + "report" + output + "--to -"))
        .contains("d3js.org", "id=\"aisle-0\"");
    shell.quietly("mv" + output + "out");
    assertThat(OutputReader.open(folder.resolve("out").toString(), new Configuration()).runs())
        .extracting(RunRow::kernel)
        .containsExactly("vector", "vector");
  }

  /** Level 1 is quick code, level 3 is profiled code, and level 4 is optimised code. */
  @ParameterizedTest
  @MethodSource("org.dwellpoint.cli.Sandbox#jdks")
  void optimisesListedLoopsAndLeavesSparkUnprofiled(String jdk) throws Exception {
    shell.set("JAVA_HOME", jdk);
    shell.set("DWELL_JAVA_OPTS", "-XX:+PrintCompilation");
    String log = shell.succeed("./dwell plan \"$INSTALLED/jobs/example.yaml\" --output out").err();
    ToLongFunction<String> count = text -> Pattern.compile(text).matcher(log).results().count();
    assertThat(count.applyAsLong(" 4 {3,}org.dwellpoint")).isPositive();
    assertThat(count.applyAsLong(" 4 {3,}(org.apache.spark|scala)")).isZero();
    assertThat(count.applyAsLong(" 1 {3,}(org.apache.spark|scala)"))
        .isGreaterThan(10 * count.applyAsLong(" 3 {3,}(org.apache.spark|scala)"));
  }

  @ParameterizedTest
  @MethodSource("org.dwellpoint.cli.Sandbox#jdks")
  void aBrokenCacheChangesNothing(String jdk) throws Exception {
    shell.set("JAVA_HOME", jdk);
    String solve = "./dwell" + Sandbox.SOLVE;
    String answer = shell.quietly(solve);
    assertThat(answer).contains("30");
    assertThat(shell.quietly("touch file; DWELL_CACHE_DIR=file/cache " + solve)).isEqualTo(answer);

    shell.set("DWELL_CACHE_DIR", folder.resolve("cache").toString());
    assertThat(shell.quietly(solve)).isEqualTo(answer);
    shell.quietly("while ls cache | grep -qv 'jsa$'; do sleep 0.2; ((++tries < 900)); done");
    assertThat(shell.quietly(solve)).isEqualTo(answer);
    assertThat(folder.resolve("cache")).isDirectoryContaining("glob:**/solve-*.jsa");

    shell.quietly(
        """
        archive=$(echo cache/*.jsa); chmod u+w "$archive"
        dd if=/dev/zero of="$archive" bs=4096 seek=100 count=500 conv=notrunc 2>/dev/null
        """);
    assertThat(shell.quietly(solve)).isEqualTo(answer);
    assertThat(folder.resolve("cache")).as("the damaged archive is dropped").isEmptyDirectory();
  }

  @Test
  void theLauncherBecomesTheJvmAndTheUsersHeapAndCollectorWin() throws Exception {
    shell.quietly(
        """
        for variable in DWELL_JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS; do (
          export $variable='-Xmx600m -XX:+UseG1GC'
          export DWELL_JAVA_OPTS="$DWELL_JAVA_OPTS -Xlog:gc*:file=gc-%p.log"
          ./dwell --version 2>/dev/null &
          wait $!
          grep 'Using G1' gc-$!.log
          grep 'Max Capacity: 600M' gc-$!.log
        ) done
        """);
  }

  @Test
  void theShortClassPathOfSolveServesBatchesAndTheirErrors() throws Exception {
    String aisle = "\"length_m\":60,\"height_m\":20,\"speed_x_mps\":3,\"speed_y_mps\":1";
    String ports = "\"ports\":[{\"x_m\":0,\"y_m\":0,\"beta\":1}]";
    String batch = "echo '{" + aisle + "," + ports + ",\"%s\":0}' | ./dwell solve --batch -";

    assertThat(shell.quietly(batch.replace("%s", "alpha"))).contains("\"dwell_x_m\":30");
    Result misspelt = shell.run(batch.replace("%s", "alpah"));
    assertThat(misspelt.out() + misspelt.err())
        .contains("alpah", "alpha")
        .doesNotContain("Exception");
  }

  @Test
  void aConnectorIsInstalledWholeOrNotAtAll() throws Exception {
    Path connectors = folder.resolve("connectors");
    shell.set("DWELL_CONNECTORS", connectors.toString());
    shell.quietly(
        """
        mkdir fake
        cat >fake/mvn <<'END'
        #!/bin/sh
        for word; do case $word in -Dto=*) to=${word#-Dto=} ;; esac; done
        echo "$*" >"$to/a.jar"
        case $* in *absent*) echo '[ERROR] no such artifact'; exit 1 ;; esac
        END
        chmod +x fake/mvn
        """);
    String fetch = "PATH=$PWD/fake:$PATH ./dwell connector ";

    assertThat(shell.succeed(fetch + "s3 delta iceberg com.acme:driver:1.2").out())
        .contains("Spark 4.0");
    Result failed = shell.run(fetch + "com.acme:driver:absent");
    assertThat(failed.exitCode()).isOne();
    assertThat(failed.err()).contains("no such artifact");
    assertThat(connectors.toFile().list()).containsExactlyInAnyOrder("s3", "lake", "driver");
    assertThat(connectors.resolve("driver/a.jar")).content().contains("-Dconnector.version=1.2");
    refused(fetch + "../s3", "Choose from s3, ");
  }

  @Test
  void saysWhatIsWrongWithJava() throws Exception {
    shell.quietly(
        """
        mkdir -p old/bin; ln -s "$(command -v readlink)" "$(command -v bash)" .
        printf '#!/bin/sh\\necho openjdk version \\\\"11.0.2\\\\" >&2\\n' >old/bin/java; chmod +x old/bin/java
        """);
    refused("JAVA_HOME=$PWD/old ./dwell", "is Java 11.0.2; Dwellpoint needs 17 or newer");
    refused("JAVA_HOME=$PWD/absent ./dwell", "which has no bin/java");
    refused("JAVA_HOME= PATH=$PWD ./dwell", "Java was not found");
  }

  @Test
  void exportIsQuietOnAClosedPipeButNotOnAFullDisk() throws Exception {
    Outputs.Run run = new Outputs.Run(1);
    for (int aisle = 0; aisle < 5000; aisle++) {
      run.shift("W", "A" + aisle, Outputs.MONDAY);
    }
    run.publishTo(folder.resolve("out"));

    assertThat(shell.quietly("./dwell export out | head -n 1"))
        .startsWith("warehouse,")
        .hasLineCount(1);
    Result full = shell.run("ulimit -f 100; ./dwell export out >schedule.csv");
    assertThat(full.exitCode()).isOne();
    assertThat(full.err()).contains("the result is incomplete");
  }

  @Test
  void bashCompletesCommandsAndOptions() throws Exception {
    String complete =
        """
        set +e; ./dwell completion >completion.sh; source completion.sh
        try() { COMP_LINE="$*"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _complete_dwell; echo "${COMPREPLY[@]}"; }
        try dwell exp; try dwell export --ware
        """;
    assertThat(shell.succeed(complete).out()).isEqualTo("export\n--warehouse\n");
  }

  @Test
  void carriesItsManualAndLicences() {
    for (String file :
        new String[] {"docs/install.md", "jobs/queries/dwell-at.sql", "LICENSE", "NOTICE"}) {
      assertThat(installation.resolve("dwellpoint").resolve(file)).isNotEmptyFile();
    }
    assertThat(installation.resolve("dwellpoint/licenses"))
        .isDirectoryContaining("glob:**/spark-core*");
  }

  private void refused(String script, String message) throws Exception {
    Result result = shell.run(script);
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).startsWith("error: ").contains(message);
  }
}
