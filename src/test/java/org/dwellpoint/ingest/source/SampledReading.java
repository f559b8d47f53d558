package org.dwellpoint.ingest.source;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.ingest.Reject;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.rules.RequestReader;
import org.dwellpoint.io.HadoopSettings;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.tables.JobLoader;
import org.dwellpoint.job.tables.SiteTables;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Micros;
import org.dwellpoint.testing.SmallSite;

/**
 * A site's logs as a plan first tries to read them, without Spark.
 *
 * @param described how many files were looked into beforehand
 */
record SampledReading(int described, List<String> requests, List<Reject> rejects, RowTally tally) {
  static SampledReading of(SmallSite site) {
    return of(site, HadoopSettings.load());
  }

  static SampledReading of(SmallSite site, Configuration hadoop) {
    Job job = JobLoader.load(site.folder() + "/job.yaml", Map.of(), List.of(), hadoop);
    RunScope scope =
        RunScope.of(
            job, SiteTables.read(job, hadoop, warning -> {}), Instant.EPOCH, RunScope.Purpose.PLAN);
    LogSample sample =
        new LogSample(
            LogListing.of(job, scope, hadoop).files(),
            scope,
            files -> files.stream().map(file -> LogFiles.describe(file, hadoop)).toList());
    List<ReadableLog> logs =
        LogFiles.settle(
            sample.described(),
            problem -> {
              throw problem;
            });
    List<LogPortion> portions = new ArrayList<>(FileSplitter.of(logs, List.of(), 1L << 30, scope));
    portions.addAll(sample.unseen(1L << 30, false));
    SampledReading reading =
        new SampledReading(
            sample.described().size(),
            new ArrayList<>(),
            new ArrayList<>(),
            new RowTally(scope.warehouses()));
    for (LogPortion portion : portions) {
      for (Iterator<LogPart> parts = portion.parts(); parts.hasNext(); ) {
        try (RequestReader reader =
            parts.next().open(scope, hadoop, reading.tally, reading.rejects::add)) {
          for (RequestBatch batch = reader.nextBatch(); batch != null; batch = reader.nextBatch()) {
            reading.add(batch, scope);
          }
        }
      }
    }
    return reading;
  }

  private void add(RequestBatch batch, RunScope scope) {
    for (int row = 0; row < batch.size; row++) {
      Request request = batch.get(row, new Request());
      Aisle aisle = scope.aisle(request.aisle);
      String port = request.port < 0 ? "" : " " + aisle.ports().get(request.port).name();
      requests.add(
          aisle.name() + " " + Micros.toInstant(request.time) + " " + request.operation + port);
    }
  }
}
