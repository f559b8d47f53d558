package org.dwellpoint.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.VersionInfo;
import org.dwellpoint.DwellException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "s3a://bucket/out | org.apache.hadoop:hadoop-aws:3. | 'dwell connector s3'",
        "s3a://key:hunter2@bucket/out | bucket/out | 'dwell connector s3'",
        "abfss://box@account/out | org.apache.hadoop:hadoop-azure:3. | 'dwell connector azure'",
        "s3://bucket/out | no connector for s3:// | Write s3a://",
        "other://bucket/out | the connector for other:// | GROUP:ARTIFACT:VERSION"
      })
  void namesWhatIsMissingAndHowToGetIt(String uri, String cause, String fix) {
    // No class is named for any of these schemes, or one that is absent, so nothing connects.
    Configuration conf = new Configuration(false);
    conf.set("fs.s3a.impl", "org.apache.hadoop.fs.s3a.Absent");
    DwellException failure =
        catchThrowableOfType(DwellException.class, () -> Connector.fileSystem(new Path(uri), conf));
    assertThat(failure.kind()).isEqualTo(DwellException.Kind.CONFIGURATION);
    assertThat(failure).hasMessageContainingAll(cause, fix).hasMessageNotContaining("hunter2");
  }

  @Test
  void underSparkSubmitTheFixIsAPackageForThatSpark() {
    System.setProperty("spark.submit.deployMode", "client");
    try {
      assertThat(Connector.fix("s3a"))
          .contains("--packages org.apache.hadoop:hadoop-aws:" + VersionInfo.getVersion());
      assertThat(Connector.fix("delta")).containsPattern("io.delta:delta-spark_4\\.\\d+_2.13:");
    } finally {
      System.clearProperty("spark.submit.deployMode");
    }
  }

  @Test
  void theFetchedJarsFitTheEmbeddedHadoopAndTheMessages() throws IOException {
    String pom = Files.readString(java.nio.file.Path.of("bin/connectors.xml"));
    assertThat(pom).contains("<hadoop.version>" + VersionInfo.getVersion() + "<");
    for (Connector lake : new Connector[] {Connector.DELTA, Connector.ICEBERG}) {
      assertThat(pom)
          .contains(
              "<id>" + lake.profile() + "<",
              "<version>" + lake.coordinates().split(":", -1)[2] + "<");
    }
  }
}
