package org.dwellpoint.ingest.rules;

import java.time.ZoneId;
import org.dwellpoint.ingest.RejectReason;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.RowNote;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.ingest.row.TimeColumns;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.ParsedTimes;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.ingest.time.ZoneClock;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** The part of {@link RowRules} that reads when a task was requested and completed. */
final class RowTimes {
  private final RunScope window;
  private final @Nullable ZoneId sourceZone;
  private final RowFindings findings;
  private final TimeColumns requested;
  private final @Nullable TimeColumns completed;
  private final @Nullable ZoneClock[] clocks;
  private final ParsedTime stamp = new ParsedTime();
  private final ParsedTimes stamps = new ParsedTimes();

  RowTimes(
      RunScope window,
      LogLayout layout,
      @Nullable DateOrder order,
      RowCursor rows,
      RowFindings findings) {
    this.window = window;
    this.findings = findings;
    sourceZone = layout.source().timeZone();
    TimeParser parser = new TimeParser(layout.source().timeFormat(), order);
    requested = TimeColumns.requested(layout, rows, parser);
    completed = TimeColumns.completed(layout, rows, parser);
    clocks = new ZoneClock[window.warehouses()];
  }

  boolean read(Request request) {
    requested.read(stamp);
    if (stamp.kind == ParsedTime.Kind.INSTANT) {
      request.time = stamp.micros;
    } else if (stamp.kind == ParsedTime.Kind.LOCAL) {
      ZoneClock clock = clock(request.warehouse);
      request.time = clock.toUtc(stamp.micros);
      if (clock.wasInClockChange()) {
        findings.note(RowNote.CLOCK_CHANGE, null);
      }
    } else {
      return refuse(requested);
    }
    return completed == null || readCompletion(completed, request);
  }

  /** Does for {@link BatchFastPath} what {@link #read} does for a row with nothing to remark on. */
  void readPlain(RequestBatch batch, int[] doubts) {
    readInstants(requested, batch, doubts);
    for (int row = 0; row < batch.size; row++) {
      batch.time[row] = stamps.micros[row];
      doubts[row] |= stamps.kinds[row] == ParsedTimes.INSTANT ? 0 : -1;
    }
    if (completed != null) {
      readInstants(completed, batch, doubts);
      durations(batch, doubts);
    }
  }

  private void durations(RequestBatch batch, int[] doubts) {
    for (int row = 0; row < batch.size; row++) {
      long duration = stamps.micros[row] - batch.time[row];
      boolean known = stamps.kinds[row] == ParsedTimes.INSTANT && isPlausible(duration);
      batch.duration[row] = known ? duration : Request.UNKNOWN;
      doubts[row] |= known || stamps.kinds[row] == ParsedTimes.EMPTY ? 0 : -1;
    }
  }

  private void readInstants(TimeColumns columns, RequestBatch batch, int[] doubts) {
    columns.readAll(batch.size, stamps);
    for (int row = 0; row < batch.size; row++) {
      if (stamps.kinds[row] == ParsedTimes.LOCAL) {
        ZoneClock clock = clock(batch.warehouse[row]);
        stamps.micros[row] = clock.toUtc(stamps.micros[row]);
        stamps.kinds[row] = ParsedTimes.INSTANT;
        doubts[row] |= clock.wasInClockChange() ? -1 : 0;
      }
    }
  }

  private static boolean isPlausible(long duration) {
    return duration >= 0 && duration <= RunScope.LONGEST_TASK;
  }

  private boolean readCompletion(TimeColumns columns, Request request) {
    request.duration = Request.UNKNOWN;
    columns.read(stamp);
    if (stamp.kind == ParsedTime.Kind.EMPTY) {
      return true;
    }
    if (stamp.isTime()) {
      long end =
          stamp.kind == ParsedTime.Kind.LOCAL
              ? clock(request.warehouse).toUtc(stamp.micros)
              : stamp.micros;
      if (isPlausible(end - request.time)) {
        request.duration = end - request.time;
        return true;
      }
    } else if (stamp.kind != ParsedTime.Kind.OUT_OF_RANGE) {
      return refuse(columns);
    }
    findings.note(RowNote.IMPLAUSIBLE_COMPLETION, null);
    return true;
  }

  private boolean refuse(TimeColumns columns) {
    String text = Names.quote(columns.text());
    return switch (stamp.kind) {
      case EMPTY -> findings.missing(columns.name());
      case AMBIGUOUS ->
          findings.reject(
              RejectReason.AMBIGUOUS_DATE,
              columns.name(),
              text + " reads both day-first and month-first");
      case OUT_OF_RANGE ->
          findings.reject(
              RejectReason.UNREADABLE_TIME, columns.name(), text + " is not between 1971 and 2199");
      default ->
          findings.reject(
              RejectReason.UNREADABLE_TIME,
              columns.name(),
              text + " is not a date with a time of day");
    };
  }

  private ZoneClock clock(int warehouse) {
    ZoneClock clock = clocks[warehouse];
    if (clock == null) {
      clock =
          ZoneClock.of(
              sourceZone != null ? sourceZone : window.warehouse(warehouse).calendar().zone());
      clocks[warehouse] = clock;
    }
    return clock;
  }
}
