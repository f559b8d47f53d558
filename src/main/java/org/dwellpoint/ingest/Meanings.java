package org.dwellpoint.ingest;

import static org.dwellpoint.job.LogField.AISLE;
import static org.dwellpoint.job.LogField.BAY;
import static org.dwellpoint.job.LogField.LEVEL;
import static org.dwellpoint.job.LogField.OPERATION;
import static org.dwellpoint.job.LogField.PORT;
import static org.dwellpoint.job.LogField.STATUS;
import static org.dwellpoint.job.LogField.TASK_ID;
import static org.dwellpoint.job.LogField.TASK_ITEM;
import static org.dwellpoint.job.LogField.WAREHOUSE;

import java.util.function.Function;
import org.dwellpoint.job.BinPattern;
import org.dwellpoint.job.LogField;
import org.dwellpoint.site.Operation;
import org.jspecify.annotations.Nullable;

/**
 * A cursor's fields, other than its times, joined to the {@link Vocabulary} that interprets them.
 */
final class Meanings {
  static final Operation[] OPERATIONS = Operation.values();

  final SiteIndex index;
  final @Nullable BinColumns bins;

  /** 1 for a status that is left out, else 0. */
  final @Nullable Memo cancelled;

  final @Nullable Memo operation;
  final Memo warehouse;
  final Memo aisle;
  final Memo port;
  final Memo bay;
  final Memo level;
  final boolean located;
  final boolean numbered;
  private final Field taskId;
  private final Field taskItem;

  Meanings(Window window, LogLayout layout, RowCursor rows) {
    index = window.index();
    BinPattern pattern = layout.source().binPattern();
    BinColumns derived = pattern == null ? null : new BinColumns(layout, pattern, rows);
    bins = derived;
    Function<LogField, Field> fields =
        field -> {
          Field part = derived == null ? null : derived.field(field);
          return part == null ? layout.field(field, rows) : part;
        };
    Vocabulary words = new Vocabulary(index, layout.source());
    cancelled =
        layout.has(STATUS)
            ? new Memo(fields.apply(STATUS), 1, (unused, text) -> words.isCancelled(text) ? 1 : 0)
            : null;
    operation =
        layout.has(OPERATION)
            ? new Memo(fields.apply(OPERATION), 1, (unused, text) -> words.operation(text))
            : null;
    warehouse = new Memo(fields.apply(WAREHOUSE), 1, (unused, text) -> words.warehouse(text));
    aisle = new Memo(fields.apply(AISLE), window.warehouses(), words::aisle);
    port =
        new Memo(
            fields.apply(PORT),
            index.portSets() * OPERATIONS.length,
            (context, text) ->
                words.port(
                    context / OPERATIONS.length, OPERATIONS[context % OPERATIONS.length], text));
    bay = new Memo(fields.apply(BAY), 1, (unused, text) -> words.bay(text));
    level = new Memo(fields.apply(LEVEL), 1, (unused, text) -> words.level(text));
    taskId = fields.apply(TASK_ID);
    taskItem = fields.apply(TASK_ITEM);
    located = layout.isLocated();
    numbered = layout.isNumbered();
  }

  /** Returns the context in which a port's name is looked up. */
  int portContext(int aisleNumber, int operationOrdinal) {
    return index.portSet(aisleNumber) * OPERATIONS.length + operationOrdinal;
  }

  /** Returns the fingerprint of the current row's task. */
  long taskId() {
    String id = taskId.text();
    return Placeholders.isNoId(id)
        ? Request.NO_TASK_ID
        : Hashes.fingerprint(Hashes.fingerprint(0, id), taskItem.text());
  }
}
