package org.dwellpoint.ingest.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.HadoopSettings;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.S3Server;
import org.dwellpoint.testing.S3Server.Fault;
import org.dwellpoint.testing.S3Server.Request;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs on an S3 server, through the real connector. docs/files.md gives these counts. */
@Tag("slow")
class ObjectStoreLogsIT {
  private final Configuration hadoop = HadoopSettings.load();
  private SmallSite site;
  private S3Server s3;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    site = SmallSite.in(folder);
    s3 = S3Server.start();
    s3.settings().forEach(hadoop::set);
    site.job("logs: " + s3.uri("logs"), "history_days: 7");
  }

  @AfterEach
  void stop() throws IOException {
    s3.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void aFileOutsideTheSampleTakesOneRequestAndAnOldFolderNone(String format) throws IOException {
    for (LocalDate day = LocalDate.parse("2025-02-04");
        day.getDayOfMonth() < 17;
        day = day.plusDays(1)) {
      byte[] content = log(format, day);
      for (int file = 0; file < 5; file++) {
        s3.put("logs/date=" + day + "/" + file + "." + format, content);
      }
    }
    s3.requests();
    SampledReading reading = SampledReading.of(site, hadoop);
    List<Request> requests = s3.requests();

    assertThat(reading.tally().read()).isEqualTo(50);
    Map<String, Long> byFile =
        requests.stream()
            .filter(request -> request.key().endsWith(format))
            .collect(Collectors.groupingBy(Request::key, Collectors.counting()));
    assertThat(byFile).hasSize(50);
    // Up to 16 files are sampled, and up to 4 more are tried before the old folders are left out.
    int whenSampled = format.equals("csv") ? 8 : 6;
    assertThat(byFile.values()).allMatch(count -> count <= 2L * whenSampled);
    assertThat(byFile.values())
        .filteredOn(count -> count > whenSampled)
        .hasSizeLessThanOrEqualTo(4);
    assertThat(byFile.values())
        .filteredOn(count -> count == 1)
        .hasSizeGreaterThanOrEqualTo(50 - 16 - 4);
    assertThat(requests)
        .noneMatch(request -> (request.key() + request.query()).matches(".*02-0[456].*"));
    assertThat(requests).filteredOn(request -> request.query().contains("date=")).hasSize(10);
  }

  @Test
  void foldersAreListedSideBySide() throws IOException {
    for (int folder = 0; folder < 4; folder++) {
      s3.put("logs/aisle=" + folder + "/log.csv", log("csv"));
    }
    CountDownLatch allAsked = new CountDownLatch(4);
    s3.inject(
        request -> {
          if (!request.query().contains("aisle=")) {
            return Fault.NONE;
          }
          allAsked.countDown();
          return allAsked.await(30, TimeUnit.SECONDS) ? Fault.NONE : Fault.DENIED;
        });
    assertThat(InputFile.list(s3.uri("logs"), hadoop)).hasSize(4);
  }

  @Test
  void aFileReplacedSinceTheListingIsReadWhole() throws IOException {
    s3.put("logs/log.csv", "short".getBytes(UTF_8));
    InputFile file = InputFile.list(s3.uri("logs"), hadoop).get(0);
    s3.put("logs/log.csv", "a good deal longer".getBytes(UTF_8));
    assertThat(new String(file.readAll(hadoop), UTF_8)).isEqualTo("a good deal longer");
  }

  @Test
  void anOutputBelowTheLogsIsNotReadAsLogs() throws IOException {
    s3.put("logs/log.csv", log("csv"));
    s3.put("logs/out/runs/run.parquet", log("parquet"));
    s3.put("logs/outbound/log.csv", log("csv"));
    String job = Files.readString(site.folder().resolve("job.yaml"));
    for (String output : List.of("logs/out", "logs/out/", "logs//out")) {
      site.write("job.yaml", job.replace("output: out", "output: " + s3.uri(output)));
      assertThat(SampledReading.of(site, hadoop).requests()).hasSize(2);
    }
  }

  @Test
  void aPassingFaultIsWorthARetryAndARefusalIsNot() throws IOException {
    s3.put("logs/log.parquet", log("parquet"));
    s3.inject(request -> request.isList() ? Fault.UNAVAILABLE : Fault.NONE);
    requireFailure(DwellException.Kind.FAILURE, "Cannot list");
    s3.inject(request -> request.isGet() ? Fault.UNAVAILABLE : Fault.NONE);
    requireFailure(DwellException.Kind.FAILURE, "Cannot read");
    s3.inject(request -> request.isGet() ? Fault.DENIED : Fault.NONE);
    requireFailure(DwellException.Kind.DATA, "permission denied");
  }

  private void requireFailure(DwellException.Kind kind, String message) {
    assertThatThrownBy(() -> SampledReading.of(site, hadoop))
        .isInstanceOfSatisfying(DwellException.class, e -> assertThat(e.kind()).isEqualTo(kind))
        .hasMessageContaining(message);
  }

  private byte[] log(String format) throws IOException {
    return log(format, LocalDate.parse("2025-02-12"));
  }

  private byte[] log(String format, LocalDate day) throws IOException {
    Path file = site.folder().resolve("one." + format);
    Duck.execute(
        "COPY (SELECT 'MUC' warehouse, '01' aisle, TIMESTAMP '"
            + day
            + " 12:00:00' requested_at, 'storage' operation) TO "
            + Duck.quote(file.toString()));
    return Files.readAllBytes(file);
  }
}
