package org.dwellpoint.exports;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.ingest.count.RepeatFreeRequests;
import org.dwellpoint.ingest.rules.RequestReader;
import org.dwellpoint.ingest.source.LogFiles;
import org.dwellpoint.ingest.source.ReadableLog;
import org.dwellpoint.job.tables.JobLoader;
import org.dwellpoint.output.table.RunRow.Warning;
import org.dwellpoint.run.LogAssessment;
import org.dwellpoint.run.RunInputs;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.Operation;

/**
 * What {@code dwell check} would find in a job's logs, worked out without Spark and as if no crane
 * were ever busy. Each file is read in batches and again row by row, and both must agree.
 *
 * @param used the requests that lie in a shift, by aisle and then in order of time
 */
record Checked(RunScope scope, RowTally tally, List<Request> used) {
  private static final Configuration HADOOP = new Configuration();

  static Checked of(Path folder) {
    RunInputs inputs =
        RunInputs.read(
            JobLoader.load(folder.resolve("job.yaml").toString(), Map.of(), List.of(), HADOOP),
            RunScope.Purpose.PLAN);
    RunScope scope = inputs.scope();
    List<DwellException> problems = new ArrayList<>();
    List<ReadableLog> logs =
        LogFiles.settle(
            inputs.files().stream().map(file -> LogFiles.describe(file, HADOOP)).toList(),
            problems::add);
    if (!problems.isEmpty()) {
      throw DwellException.all(problems);
    }
    Checked checked = new Checked(scope, new RowTally(scope.warehouses()), new ArrayList<>());
    RepeatFreeRequests all = new RepeatFreeRequests();
    for (ReadableLog log : logs) {
      assertThat(checked.inBatches(log, all)).isEqualTo(checked.rowByRow(log));
    }
    all.inOrder(scope, checked.tally).forEach(checked::place);
    return checked;
  }

  /** Returns this, unless a plan would refuse the logs. */
  Checked usable() {
    new LogAssessment(scope, tally).requireUsable();
    return this;
  }

  /** Returns each warning as "kind: message". */
  List<String> allWarnings() {
    return new LogAssessment(scope, tally).warnings().stream().map(Checked::text).toList();
  }

  /** Leaves out the warning that a log ends early, as the logs of most tests do. */
  List<String> warnings() {
    return allWarnings().stream().filter(warning -> !warning.startsWith("stale_log")).toList();
  }

  /** Returns the local time of each request used. */
  List<LocalDateTime> times() {
    return used.stream()
        .map(
            request ->
                LocalDateTime.ofInstant(
                    Micros.toInstant(request.time),
                    scope.warehouse(request.warehouse).calendar().zone()))
        .toList();
  }

  /** Returns the share of storages among the requests of a shift. */
  double alpha(String shift) {
    return used.stream()
        .filter(request -> shift(request).equals(shift))
        .mapToInt(request -> request.operation == Operation.STORAGE ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private String shift(Request request) {
    ShiftTimeline timeline = scope.timeline(request.warehouse);
    return timeline
        .runs()
        .get(Objects.requireNonNull(timeline.segment(request.time)).run())
        .shift();
  }

  private List<String> inBatches(ReadableLog log, RepeatFreeRequests all) {
    List<String> outcome = new ArrayList<>();
    List<String> rejects = new ArrayList<>();
    try (RequestReader reader =
        log.whole().open(scope, HADOOP, tally, reject -> rejects.add(reject.toString()))) {
      for (RequestBatch batch = reader.nextBatch(); batch != null; batch = reader.nextBatch()) {
        all.add(batch);
        for (int row = 0; row < batch.size; row++) {
          outcome.add(text(batch.get(row, new Request())));
        }
      }
    }
    outcome.addAll(rejects);
    return outcome;
  }

  private List<String> rowByRow(ReadableLog log) {
    List<String> outcome = new ArrayList<>();
    List<String> rejects = new ArrayList<>();
    RowTally unused = new RowTally(scope.warehouses());
    try (RequestReader reader =
        log.whole().open(scope, HADOOP, unused, reject -> rejects.add(reject.toString()))) {
      for (Request row = reader.next(Long.MAX_VALUE);
          row != null;
          row = reader.next(Long.MAX_VALUE)) {
        outcome.add(text(row));
      }
    }
    outcome.addAll(rejects);
    return outcome;
  }

  private void place(Request request) {
    ShiftTimeline.Segment segment = scope.timeline(request.warehouse).segment(request.time);
    if (segment == null) {
      tally.count(SkipReason.OUTSIDE_WINDOW);
      return;
    }
    tally.coverWindow(request.warehouse, request.time);
    if (segment.closed() || segment.unusual()) {
      tally.count(segment.closed() ? SkipReason.CLOSED_DAY : SkipReason.UNUSUAL_DAY);
      return;
    }
    tally.daily(scope).add(request.warehouse, request.aisle, segment, 1);
    if (segment.run() == ShiftTimeline.NONE) {
      tally.count(SkipReason.OUTSIDE_SHIFTS);
    } else {
      tally.countUsed(1);
      used.add(request);
    }
  }

  private static String text(Request row) {
    return List.of(row.aisle, row.time, row.duration, row.operation, row.port, row.cell, row.taskId)
        .toString();
  }

  private static String text(Warning warning) {
    return warning.kind() + ": " + warning.message();
  }
}
