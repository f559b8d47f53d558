package org.dwellpoint.ingest;

import static org.dwellpoint.job.LogField.AISLE;
import static org.dwellpoint.job.LogField.BAY;
import static org.dwellpoint.job.LogField.LEVEL;
import static org.dwellpoint.job.LogField.OPERATION;
import static org.dwellpoint.job.LogField.PORT;
import static org.dwellpoint.job.LogField.SOURCE;
import static org.dwellpoint.job.LogField.STATUS;
import static org.dwellpoint.job.LogField.TASK_ID;
import static org.dwellpoint.job.LogField.TASK_ITEM;
import static org.dwellpoint.job.LogField.WAREHOUSE;

import java.util.function.Consumer;
import org.dwellpoint.job.BinPattern;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.job.LogField;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Operation;
import org.dwellpoint.table.Names;
import org.jspecify.annotations.Nullable;

/**
 * What a valid row is, for every format and command. Each step fills its part of the request and
 * returns true, or counts the row as skipped or rejected and returns false.
 */
final class RowRules {
  private static final Operation[] OPERATIONS = Operation.values();

  private final LogLayout layout;
  private final RowCursor rows;
  private final SiteIndex index;
  private final Findings findings;
  private final RowTimes times;
  private final @Nullable BinColumns bins;
  private final @Nullable Memo cancelled;
  private final @Nullable Memo operation;
  private final Memo warehouse;
  private final Memo aisle;
  private final Memo port;
  private final Memo bay;
  private final Memo level;
  private final Field taskId;
  private final Field taskItem;
  private final boolean located;
  private final boolean numbered;

  RowRules(
      Window window,
      LogLayout layout,
      @Nullable DateOrder order,
      RowCursor rows,
      Tally tally,
      Consumer<Reject> rejects) {
    this.layout = layout;
    this.rows = rows;
    index = window.index();
    findings = new Findings(layout, rows, tally, rejects);
    times = new RowTimes(window, layout, order, rows, findings);
    BinPattern pattern = layout.source().binPattern();
    bins = pattern == null ? null : new BinColumns(layout, pattern, rows);
    Vocabulary words = new Vocabulary(index, layout.source());
    cancelled =
        layout.has(STATUS)
            ? new Memo(field(STATUS), (unused, text) -> words.isCancelled(text) ? 1 : 0)
            : null;
    operation =
        layout.has(OPERATION)
            ? new Memo(field(OPERATION), (unused, text) -> words.operation(text))
            : null;
    warehouse = new Memo(field(WAREHOUSE), (unused, text) -> words.warehouse(text));
    aisle = new Memo(field(AISLE), words::aisle);
    port =
        new Memo(
            field(PORT),
            (context, text) ->
                words.port(
                    context / OPERATIONS.length, OPERATIONS[context % OPERATIONS.length], text));
    bay = new Memo(field(BAY), (unused, text) -> words.bay(text));
    level = new Memo(field(LEVEL), (unused, text) -> words.level(text));
    taskId = field(TASK_ID);
    taskItem = field(TASK_ITEM);
    located = layout.has(BAY) || layout.has(LEVEL) || layout.isInBins(BAY);
    numbered = layout.isNumbered();
  }

  /** Reads the cursor's row into a request, and returns whether it is one. */
  boolean read(Request request) {
    if (rows.overflows()) {
      return findings.reject(
          Cause.TOO_MANY_FIELDS, null, "the header has only " + layout.header().size());
    }
    if (cancelled != null && cancelled.get(0) == 1) {
      return findings.skip(Skip.CANCELLED);
    }
    if (!(readOperation(request)
        && readAisle(request)
        && (!located || readCell(request))
        && times.read(request))) {
      return false;
    }
    readPort(request);
    if (numbered) {
      String id = taskId.text();
      request.taskId =
          Placeholders.isNoId(id)
              ? Request.NO_TASK_ID
              : Hashes.fingerprint(Hashes.fingerprint(0, id), taskItem.text());
    }
    return true;
  }

  private boolean readOperation(Request request) {
    if (operation != null) {
      int ordinal = operation.get(0);
      if (ordinal < 0) {
        return refuseOperation(operation.text());
      }
      request.operation = OPERATIONS[ordinal];
    }
    return bins == null || readBins(bins, request);
  }

  private boolean refuseOperation(String text) {
    String why =
        text.chars().anyMatch(Character::isLetter)
            ? " is no known word for one"
            : " is a code, and codes differ from site to site";
    return findings.refuse(
        Cause.UNKNOWN_OPERATION, layout.column(OPERATION), text, Names.quote(text) + why);
  }

  private boolean readBins(BinColumns bins, Request request) {
    if (operation == null) {
      Operation direction = bins.direction();
      if (direction == null) {
        return bins.hasNoEnds()
            ? findings.missing(layout.column(SOURCE))
            : findings.skip(Skip.NOT_A_CRANE_MOVE);
      }
      request.operation = direction;
      if (bins.wentAcrossAisles()) {
        findings.note(Note.ACROSS_AISLES, null);
      }
    }
    return bins.locate(request.operation)
        || findings.refuse(
            Cause.UNREADABLE_BIN,
            bins.column(),
            bins.code(),
            Names.quote(bins.code()) + " does not fit " + layout.source().binPattern());
  }

  private boolean readAisle(Request request) {
    request.warehouse = warehouse.get(0);
    request.aisle = request.warehouse < 0 ? Vocabulary.UNKNOWN : aisle.get(request.warehouse);
    return request.aisle >= 0 || refuseAisle(request.warehouse);
  }

  private boolean refuseAisle(int found) {
    return found < 0
        ? findings.refuse(
            Cause.UNKNOWN_WAREHOUSE,
            column(WAREHOUSE),
            warehouse.text(),
            index.explainWarehouse(warehouse.text()))
        : findings.refuse(
            Cause.UNKNOWN_AISLE,
            column(AISLE),
            aisle.text(),
            index.explainAisle(found, aisle.text()));
  }

  private boolean readCell(Request request) {
    request.cell = Request.UNKNOWN;
    Grid grid = index.grid(request.aisle);
    if (grid == null) {
      return true;
    }
    int x = bay.get(0);
    int y = level.get(0);
    if (x >= 1 && x <= grid.bays() && y >= 1 && y <= grid.levels()) {
      request.cell = grid.cell(x, y);
      return true;
    }
    if (!fits(BAY, bay, x, grid.bays()) || !fits(LEVEL, level, y, grid.levels())) {
      return false;
    }
    if (x != y) {
      findings.note(Note.HALF_LOCATION, null);
    }
    return true;
  }

  private boolean fits(LogField which, Memo field, int value, int most) {
    return value == Vocabulary.EMPTY
        || (value >= 1 && value <= most)
        || findings.reject(
            Cause.BAD_LOCATION,
            column(which),
            which.key() + " " + Names.quote(field.text()) + " is not from 1 to " + most);
  }

  private void readPort(Request request) {
    int found =
        port.get(index.portSet(request.aisle) * OPERATIONS.length + request.operation.ordinal());
    request.port = Math.max(found, Request.UNKNOWN);
    if (found < Request.UNKNOWN) {
      findings.note(found == Vocabulary.EMPTY ? Note.MISSING_PORT : Note.UNKNOWN_PORT, port);
    }
  }

  private Field field(LogField field) {
    Field derived = bins == null ? null : bins.field(field);
    return derived == null ? layout.field(field, rows) : derived;
  }

  private String column(LogField field) {
    return bins != null && layout.isInBins(field) ? bins.column() : layout.column(field);
  }
}
