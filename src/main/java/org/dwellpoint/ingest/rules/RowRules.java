package org.dwellpoint.ingest.rules;

import static org.dwellpoint.job.LogField.AISLE;
import static org.dwellpoint.job.LogField.BAY;
import static org.dwellpoint.job.LogField.LEVEL;
import static org.dwellpoint.job.LogField.OPERATION;
import static org.dwellpoint.job.LogField.SOURCE;
import static org.dwellpoint.job.LogField.WAREHOUSE;

import org.dwellpoint.ingest.RejectReason;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RowNote;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.job.LogField;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Operation;
import org.dwellpoint.text.Names;
import org.dwellpoint.text.Placeholders;

/**
 * What a valid row is, for every format and command. Each step fills its part of the request and
 * returns true, or counts the row as skipped or rejected and returns false.
 */
final class RowRules {
  private final LogLayout layout;
  private final RowCursor rows;
  private final ResolvedFields resolved;
  private final RowTimes times;
  private final RowFindings findings;

  RowRules(
      LogLayout layout,
      RowCursor rows,
      ResolvedFields resolved,
      RowTimes times,
      RowFindings findings) {
    this.layout = layout;
    this.rows = rows;
    this.resolved = resolved;
    this.times = times;
    this.findings = findings;
  }

  /** Reads the cursor's row into a request, and returns whether it is one. */
  boolean read(Request request) {
    if (rows.overflows()) {
      return findings.reject(
          RejectReason.TOO_MANY_FIELDS, null, "the header has only " + layout.header().size());
    }
    if (resolved.cancelled != null && resolved.cancelled.get(0) == 1) {
      return findings.skip(SkipReason.CANCELLED);
    }
    if (!(readOperation(request)
        && readAisle(request)
        && (!resolved.located || readCell(request))
        && times.read(request))) {
      return false;
    }
    readPort(request);
    request.taskId = resolved.taskIds == null ? Request.NO_TASK_ID : resolved.taskIds.read();
    return true;
  }

  private boolean readOperation(Request request) {
    int ordinal = resolved.operation == null ? ValueResolver.UNKNOWN : resolved.operation.get(0);
    if (ordinal >= 0) {
      request.operation = Operation.of(ordinal);
    } else if (resolved.operation != null) {
      // A guessed column that is blank says nothing against what the bins show.
      String text = resolved.operation.text();
      if (!(layout.hasBothEnds() && layout.isGuessed(OPERATION) && Placeholders.isEmpty(text))) {
        return refuseOperation(text);
      }
    }
    return resolved.bins == null || readBins(resolved.bins, ordinal < 0, request);
  }

  private boolean refuseOperation(String text) {
    String why =
        text.chars().anyMatch(Character::isLetter)
            ? " is no known word for one"
            : " is a code, and codes differ from site to site";
    return findings.refuse(
        RejectReason.UNKNOWN_OPERATION, layout.column(OPERATION), text, Names.quote(text) + why);
  }

  private boolean readBins(BinColumns bins, boolean forDirection, Request request) {
    if (forDirection) {
      Operation direction = bins.direction();
      if (direction == null) {
        return bins.hasNoEnds()
            ? findings.missing(layout.column(SOURCE))
            : findings.skip(SkipReason.NOT_A_CRANE_MOVE);
      }
      request.operation = direction;
      if (bins.wentAcrossAisles()) {
        findings.note(RowNote.ACROSS_AISLES);
      }
    }
    return bins.locate(request.operation)
        || findings.refuse(
            RejectReason.UNREADABLE_BIN,
            bins.column(),
            bins.code(),
            Names.quote(bins.code()) + " does not fit " + layout.source().binPattern());
  }

  private boolean readAisle(Request request) {
    request.warehouse = resolved.warehouse.get(0);
    request.aisle =
        request.warehouse < 0 ? ValueResolver.UNKNOWN : resolved.aisle.get(request.warehouse);
    return request.aisle >= 0 || refuseAisle(request.warehouse);
  }

  private boolean refuseAisle(int found) {
    return found < 0
        ? findings.refuse(
            RejectReason.UNKNOWN_WAREHOUSE,
            column(WAREHOUSE),
            resolved.warehouse.text(),
            resolved.index.explainWarehouse(resolved.warehouse.text()))
        : findings.refuse(
            RejectReason.UNKNOWN_AISLE,
            column(AISLE),
            resolved.aisle.text(),
            resolved.index.explainAisle(found, resolved.aisle.text()));
  }

  private boolean readCell(Request request) {
    request.cell = Request.UNKNOWN;
    Grid grid = resolved.index.grid(request.aisle);
    if (grid == null) {
      return true;
    }
    int x = resolved.bay.get(0);
    int y = resolved.level.get(0);
    if (grid.contains(x, y)) {
      request.cell = grid.cell(x, y);
      return true;
    }
    if (!fits(BAY, resolved.bay, x, grid.bays())
        || !fits(LEVEL, resolved.level, y, grid.levels())) {
      return false;
    }
    if (x != y) {
      findings.note(RowNote.HALF_LOCATION);
    }
    return true;
  }

  private boolean fits(LogField which, LookupCache field, int value, int most) {
    return value == ValueResolver.EMPTY
        || (value >= 1 && value <= most)
        || findings.reject(
            RejectReason.BAD_LOCATION,
            column(which),
            which.key() + " " + Names.quote(field.text()) + " is not from 1 to " + most);
  }

  private void readPort(Request request) {
    int found = resolved.port.get(resolved.portContext(request.aisle, request.operation.ordinal()));
    request.port = Math.max(found, Request.UNKNOWN);
    if (found < Request.UNKNOWN) {
      findings.note(
          found == ValueResolver.EMPTY ? RowNote.MISSING_PORT : RowNote.UNKNOWN_PORT,
          resolved.port::text);
    }
  }

  private String column(LogField field) {
    BinColumns bins = resolved.bins;
    return bins != null && layout.isInBins(field) ? bins.column() : layout.column(field);
  }
}
