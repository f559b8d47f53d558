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

/**
 * What a valid row is, for every format and command. Each step fills its part of the request and
 * returns true, or counts the row as skipped or rejected and returns false.
 */
final class RowRules {
  private final LogLayout layout;
  private final RowCursor rows;
  private final ResolvedFields meanings;
  private final RowTimes times;
  private final RowFindings findings;

  RowRules(
      LogLayout layout,
      RowCursor rows,
      ResolvedFields meanings,
      RowTimes times,
      RowFindings findings) {
    this.layout = layout;
    this.rows = rows;
    this.meanings = meanings;
    this.times = times;
    this.findings = findings;
  }

  /** Reads the cursor's row into a request, and returns whether it is one. */
  boolean read(Request request) {
    if (rows.overflows()) {
      return findings.reject(
          RejectReason.TOO_MANY_FIELDS, null, "the header has only " + layout.header().size());
    }
    if (meanings.cancelled != null && meanings.cancelled.get(0) == 1) {
      return findings.skip(SkipReason.CANCELLED);
    }
    if (!(readOperation(request)
        && readAisle(request)
        && (!meanings.located || readCell(request))
        && times.read(request))) {
      return false;
    }
    readPort(request);
    request.taskId = meanings.numbered ? meanings.taskId() : Request.NO_TASK_ID;
    return true;
  }

  private boolean readOperation(Request request) {
    if (meanings.operation != null) {
      int ordinal = meanings.operation.get(0);
      if (ordinal < 0) {
        return refuseOperation(meanings.operation.text());
      }
      request.operation = ResolvedFields.OPERATIONS[ordinal];
    }
    return meanings.bins == null || readBins(meanings.bins, request);
  }

  private boolean refuseOperation(String text) {
    String why =
        text.chars().anyMatch(Character::isLetter)
            ? " is no known word for one"
            : " is a code, and codes differ from site to site";
    return findings.refuse(
        RejectReason.UNKNOWN_OPERATION, layout.column(OPERATION), text, Names.quote(text) + why);
  }

  private boolean readBins(BinColumns bins, Request request) {
    if (meanings.operation == null) {
      Operation direction = bins.direction();
      if (direction == null) {
        return bins.hasNoEnds()
            ? findings.missing(layout.column(SOURCE))
            : findings.skip(SkipReason.NOT_A_CRANE_MOVE);
      }
      request.operation = direction;
      if (bins.wentAcrossAisles()) {
        findings.note(RowNote.ACROSS_AISLES, null);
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
    request.warehouse = meanings.warehouse.get(0);
    request.aisle =
        request.warehouse < 0 ? ValueResolver.UNKNOWN : meanings.aisle.get(request.warehouse);
    return request.aisle >= 0 || refuseAisle(request.warehouse);
  }

  private boolean refuseAisle(int found) {
    return found < 0
        ? findings.refuse(
            RejectReason.UNKNOWN_WAREHOUSE,
            column(WAREHOUSE),
            meanings.warehouse.text(),
            meanings.index.explainWarehouse(meanings.warehouse.text()))
        : findings.refuse(
            RejectReason.UNKNOWN_AISLE,
            column(AISLE),
            meanings.aisle.text(),
            meanings.index.explainAisle(found, meanings.aisle.text()));
  }

  private boolean readCell(Request request) {
    request.cell = Request.UNKNOWN;
    Grid grid = meanings.index.grid(request.aisle);
    if (grid == null) {
      return true;
    }
    int x = meanings.bay.get(0);
    int y = meanings.level.get(0);
    if (grid.contains(x, y)) {
      request.cell = grid.cell(x, y);
      return true;
    }
    if (!fits(BAY, meanings.bay, x, grid.bays())
        || !fits(LEVEL, meanings.level, y, grid.levels())) {
      return false;
    }
    if (x != y) {
      findings.note(RowNote.HALF_LOCATION, null);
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
    int found = meanings.port.get(meanings.portContext(request.aisle, request.operation.ordinal()));
    request.port = Math.max(found, Request.UNKNOWN);
    if (found < Request.UNKNOWN) {
      findings.note(
          found == ValueResolver.EMPTY ? RowNote.MISSING_PORT : RowNote.UNKNOWN_PORT,
          meanings.port);
    }
  }

  private String column(LogField field) {
    BinColumns bins = meanings.bins;
    return bins != null && layout.isInBins(field) ? bins.column() : layout.column(field);
  }
}
