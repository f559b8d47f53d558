package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dwellpoint.cli.Sandbox.Result;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.S3Server;
import org.dwellpoint.testing.S3Server.Fault;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The distribution on S3, with just the jars that {@code dwell connector s3} fetches. */
@Tag("slow")
class ConnectorIT {
  private static Path installation;

  @TempDir Path folder;
  private S3Server s3;
  private SmallSite site;
  private Sandbox shell;

  @BeforeAll
  static void unpack(@TempDir Path into) throws Exception {
    installation = Sandbox.unpack(into);
  }

  @BeforeEach
  void upload() throws IOException {
    s3 = S3Server.start();
    site = SmallSite.in(folder.resolve("site"));
    site.log(SmallSite.HEADER, "MUC,01,2025-02-16 07:00,storage,A");
    s3.upload(site.folder(), "site");
    shell = new Sandbox(folder);
    shell.set("PATH", installation + "/bin:" + System.getenv("PATH"));
    shell.set("SITE", s3.uri("site"));
    shell.set("DWELL_CACHE_DIR", "");
    shell.set("DWELL_CONNECTORS", folder + "/connectors");
    shell.set("DWELL_JAVA_OPTS", Sandbox.QUICK_START + " " + String.join(" ", s3.javaOptions()));
  }

  @AfterEach
  void stop() throws IOException {
    s3.close();
  }

  @Test
  void plansExportsAndReportsOnceTheConnectorIsThere() throws Exception {
    for (String command : List.of("plan $SITE/job.yaml", "export $SITE/out")) {
      Result refused = shell.run("dwell " + command);
      assertThat(refused.exitCode()).as(refused.err()).isEqualTo(2);
      assertThat(refused.err()).contains("hadoop-aws", "Run 'dwell connector s3'");
    }
    assertThat(shell.succeed("dwell connector s3").out()).contains("connectors/s3");

    assertThat(shell.succeed("dwell plan $SITE/job.yaml").err()).doesNotContain("conditional");
    assertSameScheduleAsOnALocalDisk();
    assertThat(shell.quietly("dwell export $SITE/out")).contains("\nMUC,01,");
    assertThat(shell.quietly("dwell report $SITE/out --to -")).contains("MUC");

    s3.inject(
        request -> request.key().endsWith("schedule.parquet") ? Fault.UNAVAILABLE : Fault.NONE);
    for (String command : List.of("plan $SITE/job.yaml", "export $SITE/out")) {
      Result failed = shell.run("dwell " + command);
      assertThat(failed.exitCode()).as(failed.err()).isOne();
      assertThat(failed.err()).contains("Cannot read", "Run again").doesNotContain("\tat ");
    }
  }

  /** The launcher runs whichever Spark it finds in the connector folder {@code lake}. */
  @Test
  void onTheOldestSparkADayIsOneUploadAndTheRunSaysWhatIsLost() throws Exception {
    SourceFixtures.require(
        Files.isDirectory(Path.of("target/spark-4.0/jars")),
        "Fetch Spark 4.0: mvn -f .ci/old-spark.xml");
    site.run("plan").exits(0);
    s3.upload(site.out(), "site/out");
    shell.succeed(
        """
        mvn --batch-mode --quiet -f "$PROJECT/bin/connectors.xml" -Ps3 \\
          -Dhadoop.version=3.4.1 "-Dto=$PWD/connectors/s3"
        cp -RL "$PROJECT/target/spark-4.0/jars" connectors/lake
        test -f connectors/lake/hadoop-client-api-3.4.1.jar
        """);

    Result run = shell.succeed("dwell plan $SITE/job.yaml --json");
    assertThat(run.err()).contains("warning: The connector has no conditional writes");
    assertThat(run.out()).contains("\"kind\":\"store\"", "can overwrite a newer one");
    assertThat(s3.requests())
        .filteredOn(request -> !request.isRead() && request.key().endsWith("schedule.parquet"))
        .hasSize(7)
        .allMatch(request -> request.method().equals("PUT") && !request.conditional());
    assertSameScheduleAsOnALocalDisk();
  }

  private void assertSameScheduleAsOnALocalDisk() throws IOException {
    site.run("plan").exits(0);
    Path copy = s3.download("site/out", folder.resolve("copy"));
    assertThat(Duck.select("* EXCLUDE run_id", copy, "schedule/*/*.parquet", ""))
        .isNotEmpty()
        .isEqualTo(site.schedule("* EXCLUDE run_id", ""));
  }
}
