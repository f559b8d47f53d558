package org.dwellpoint.ingest.rules;

import java.time.ZoneId;
import java.util.Arrays;
import org.dwellpoint.ingest.RejectReason;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.RowNote;
import org.dwellpoint.ingest.row.LogFields;
import org.dwellpoint.ingest.row.TimeColumns;
import org.dwellpoint.ingest.time.DateReader;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.ParsedTime.Kind;
import org.dwellpoint.ingest.time.ParsedTimes;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.ingest.time.ZoneAbbreviation;
import org.dwellpoint.ingest.time.ZoneClock;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Micros;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** The part of {@link RowRules} that reads when a task was requested and completed. */
final class RowTimes {
  /** A completion that is only a time of day may lie this long after a request the day before. */
  private static final long OVER_MIDNIGHT = 2 * Micros.HOUR;

  /** Stands for a time that could not be read. Subtracting a real time from it cannot overflow. */
  private static final long NONE = Long.MIN_VALUE / 2;

  private final RunScope scope;
  private final @Nullable ZoneId sourceZone;
  private final RowFindings findings;
  private final TimeParser parser;
  private final TimeColumns requested;
  private final @Nullable TimeColumns completed;
  private final @Nullable ZoneClock[] clocks;
  private final ParsedTime parsed = new ParsedTime();
  private final ParsedTimes column = new ParsedTimes();

  RowTimes(RunScope scope, LogFields fields, @Nullable DateOrder order, RowFindings findings) {
    this.scope = scope;
    this.findings = findings;
    sourceZone = fields.layout().source().timeZone();
    parser = new TimeParser(fields.layout().source().timeFormat(), order);
    requested = TimeColumns.requested(fields, parser);
    completed = TimeColumns.completed(fields, parser);
    clocks = new ZoneClock[scope.warehouses()];
  }

  boolean read(Request request) {
    ZoneClock clock = clock(request.warehouse);
    requested.read(parsed, clock);
    request.time = toUtc(clock);
    if (request.time == NONE) {
      return refuse(requested);
    }
    if (parsed.kind == Kind.LOCAL && parsed.abbreviation() == null && clock.wasInClockChange()) {
      findings.note(RowNote.CLOCK_CHANGE);
    }
    RowNote doubt = requested.doubt();
    if (doubt != null) {
      findings.note(doubt, requested::text);
    }
    return completed == null || readCompletion(completed, clock, request);
  }

  /** Does for {@link BatchFastPath} what {@link #read} does for a row with nothing to remark on. */
  void readPlain(RequestBatch batch, int[] doubts) {
    readInstants(requested, batch, doubts);
    for (int row = 0; row < batch.size; row++) {
      batch.time[row] = column.micros[row];
      doubts[row] |= column.kinds[row] == ParsedTimes.INSTANT ? 0 : -1;
    }
    if (completed != null) {
      readInstants(completed, batch, doubts);
      durations(batch, doubts);
    }
  }

  /** Returns what the dates read so far show of their order. */
  DateReader dates() {
    return parser.dates();
  }

  /** Returns whether any time so far has depended on the zone of the log's wall clocks. */
  boolean usedZone() {
    return Arrays.stream(clocks).anyMatch(clock -> clock != null && clock.wasUsed());
  }

  boolean tookAsLocal() {
    return requested.tookAsLocal() || (completed != null && completed.tookAsLocal());
  }

  boolean sawText() {
    return requested.sawText() || (completed != null && completed.sawText());
  }

  private void durations(RequestBatch batch, int[] doubts) {
    for (int row = 0; row < batch.size; row++) {
      long duration = column.micros[row] - batch.time[row];
      boolean known = column.kinds[row] == ParsedTimes.INSTANT && isPlausible(duration);
      batch.duration[row] = known ? duration : Request.UNKNOWN;
      doubts[row] |= known || column.kinds[row] == ParsedTimes.EMPTY ? 0 : -1;
    }
  }

  private void readInstants(TimeColumns columns, RequestBatch batch, int[] doubts) {
    columns.readAll(batch.size, row -> clock(batch.warehouse[row]), column);
    for (int row = 0; row < batch.size; row++) {
      if (column.kinds[row] == ParsedTimes.LOCAL) {
        ZoneClock clock = clock(batch.warehouse[row]);
        column.micros[row] = clock.toUtc(column.micros[row]);
        column.kinds[row] = ParsedTimes.INSTANT;
        doubts[row] |= clock.wasInClockChange() ? -1 : 0;
      }
    }
  }

  private static boolean isPlausible(long duration) {
    return duration >= 0 && duration <= RunScope.LONGEST_TASK;
  }

  private boolean readCompletion(TimeColumns columns, ZoneClock clock, Request request) {
    request.duration = Request.UNKNOWN;
    columns.read(parsed, clock);
    if (parsed.kind == Kind.EMPTY) {
      return true;
    }
    long end = toUtc(clock);
    if (end == NONE && parsed.kind != Kind.OUT_OF_RANGE) {
      return refuse(columns);
    }
    if (end != NONE && !isPlausible(end - request.time) && columns.borrowsDate()) {
      end = endNearRequest(columns, clock, end, request.time);
    }
    if (isPlausible(end - request.time)) {
      request.duration = end - request.time;
    } else {
      findings.note(RowNote.IMPLAUSIBLE_COMPLETION);
    }
    return true;
  }

  /** Tries again for a completion that shares the request's dummy day, or is past midnight. */
  private long endNearRequest(TimeColumns columns, ZoneClock clock, long asRead, long start) {
    long end = asRead;
    if (requested.replacedOwnDay()) {
      columns.readOnRequestDate(parsed, clock);
      end = toUtc(clock);
    }
    // 00:00:00 is more often a placeholder than the stroke of midnight.
    boolean overMidnight =
        columns.tookDate()
            && parsed.micros % Micros.DAY != 0
            && end + Micros.DAY - start <= OVER_MIDNIGHT;
    return overMidnight ? end + Micros.DAY : end;
  }

  /** Returns the time last parsed in UTC, or {@link #NONE}. */
  private long toUtc(ZoneClock clock) {
    ZoneAbbreviation letters = parsed.abbreviation();
    if (letters != null) {
      return letters.toUtc(parsed.micros, clock.zone()).orElse(NONE);
    }
    return switch (parsed.kind) {
      case INSTANT -> parsed.micros;
      case LOCAL -> clock.toUtc(parsed.micros);
      default -> NONE;
    };
  }

  private boolean refuse(TimeColumns columns) {
    String notWhole = "is not a date with a time of day";
    String usualFix = RejectReason.UNREADABLE_TIME.fix();
    return switch (parsed.kind) {
      case EMPTY -> findings.missing(columns.name());
      case AMBIGUOUS ->
          findings.reject(
              RejectReason.AMBIGUOUS_DATE,
              columns.name(),
              Names.quote(columns.text()) + " reads both day-first and month-first");
      case OUT_OF_RANGE -> unreadable(columns, "is not between 1971 and 2199", usualFix);
      case DATE ->
          unreadable(
              columns,
              notWhole,
              "It is a date alone. Export the time of day too; if another column has it, name both"
                  + " under the source's columns, such as requested_date and requested_time.");
      case TIME_OF_DAY ->
          unreadable(
              columns,
              notWhole,
              "It is a time of day alone. Name the column with the date under the source's"
                  + " columns, as requested_date, or take the day from the file's path with"
                  + " date_from_path.");
      case LOCAL ->
          unreadable(
              columns,
              "is in " + parsed.abbreviation() + ", which stands for several zones",
              "Give the source the time_zone that is meant, such as America/Chicago.");
      case INSTANT, UNREADABLE ->
          unreadable(
              columns,
              notWhole,
              columns.hasBareNumberAsTimeOfDay()
                  ? "A number could be a time of day in several ways. If 537 is 00:05:37, give the"
                      + " source 'time_format: HHmmss', and if it is 05:37, HHmm. Export a count of"
                      + " seconds or milliseconds as a time of day."
                  : usualFix);
    };
  }

  private boolean unreadable(TimeColumns columns, String why, String fix) {
    return findings.reject(
        RejectReason.UNREADABLE_TIME, columns.name(), Names.quote(columns.text()) + " " + why, fix);
  }

  private ZoneClock clock(int warehouse) {
    ZoneClock clock = clocks[warehouse];
    if (clock == null) {
      clock =
          ZoneClock.of(
              sourceZone != null ? sourceZone : scope.warehouse(warehouse).calendar().zone());
      clocks[warehouse] = clock;
    }
    return clock;
  }
}
