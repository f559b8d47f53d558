package org.dwellpoint.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.Reject;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.rules.RequestReader;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.tables.JobLoader;
import org.dwellpoint.job.tables.SiteTables;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Micros;
import org.dwellpoint.testing.SmallSite;

/**
 * A site's logs as the tasks would read them, without Spark. Each request is a line of text. The
 * logs are read twice, by the rules alone and in batches, and both must agree.
 */
record Reading(List<String> requests, List<Long> rows, List<Reject> rejects, RowTally tally) {
  private static final Configuration HADOOP = new Configuration();

  static Reading of(SmallSite site) {
    return of(site, 1L << 30);
  }

  static Reading of(SmallSite site, long taskBytes) {
    Job job =
        JobLoader.load(site.folder().resolve("job.yaml").toString(), Map.of(), List.of(), HADOOP);
    RunScope window =
        RunScope.of(
            job, SiteTables.read(job, HADOOP, warning -> {}), Instant.EPOCH, RunScope.Purpose.PLAN);
    List<DwellException> problems = new ArrayList<>();
    List<ReadableLog> logs =
        LogFiles.settle(
            LogFiles.list(job, HADOOP, warning -> {}).stream()
                .map(file -> LogFiles.describe(file, HADOOP))
                .toList(),
            problems::add);
    if (!problems.isEmpty()) {
      throw DwellException.all(problems);
    }
    List<CsvChunk.ChunkSurvey> surveys =
        FileSplitter.chunks(logs, taskBytes, HADOOP).stream()
            .map(chunk -> chunk.survey(HADOOP))
            .toList();
    Reading reading =
        new Reading(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new RowTally(window.warehouses()));
    Reading inBatches =
        new Reading(
            new ArrayList<>(), List.of(), new ArrayList<>(), new RowTally(window.warehouses()));
    for (FileSplit split : FileSplitter.of(logs, surveys, taskBytes, window)) {
      try (RequestReader reader = split.open(window, HADOOP, reading.tally, reading.rejects::add)) {
        for (Request request = reader.next(Long.MAX_VALUE);
            request != null;
            request = reader.next(Long.MAX_VALUE)) {
          reading.requests.add(text(window.aisle(request.aisle), request));
          reading.rows.add(reader.row());
        }
      }
      try (RequestReader reader =
          split.open(window, HADOOP, inBatches.tally, inBatches.rejects::add)) {
        for (RequestBatch batch = reader.nextBatch(); batch != null; batch = reader.nextBatch()) {
          for (int row = 0; row < batch.size; row++) {
            inBatches.requests.add(
                text(window.aisle(batch.aisle[row]), batch.get(row, new Request())));
          }
        }
      }
    }
    assertThat(inBatches.requests).isEqualTo(reading.requests);
    assertThat(inBatches.rejects).isEqualTo(reading.rejects);
    assertThat(inBatches.tally)
        .usingRecursiveComparison()
        .ignoringFields("all", "timesOfDay", "twoDigitYears")
        .isEqualTo(reading.tally);
    return reading;
  }

  /** Returns each reject as "row column reason". */
  List<String> reasons() {
    return rejects.stream()
        .map(reject -> reject.row() + " " + reject.column() + " " + reject.reason())
        .toList();
  }

  private static String text(Aisle aisle, Request request) {
    Grid grid = aisle.rack().grid();
    return aisle.name()
        + " "
        + Micros.toInstant(request.time)
        + " "
        + request.operation
        + (request.port < 0 ? "" : " " + aisle.ports().get(request.port).name())
        + (request.cell < 0 ? "" : " " + grid.bay(request.cell) + "/" + grid.level(request.cell))
        + (request.duration < 0 ? "" : " +" + request.duration / Micros.SECOND + "s");
  }
}
