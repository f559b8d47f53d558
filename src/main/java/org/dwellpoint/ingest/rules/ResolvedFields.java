package org.dwellpoint.ingest.rules;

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
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.row.Hashes;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.job.BinPattern;
import org.dwellpoint.job.LogField;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.SiteIndex;
import org.dwellpoint.site.Operation;
import org.dwellpoint.text.Placeholders;
import org.jspecify.annotations.Nullable;

/**
 * A cursor's fields, other than its times, joined to the {@link ValueResolver} that interprets
 * them.
 */
public final class ResolvedFields {
  static final Operation[] OPERATIONS = Operation.values();

  final SiteIndex index;
  final @Nullable BinColumns bins;

  /** 1 for a status that is left out, else 0. */
  final @Nullable LookupCache cancelled;

  final @Nullable LookupCache operation;
  final LookupCache warehouse;
  final LookupCache aisle;
  final LookupCache port;
  final LookupCache bay;
  final LookupCache level;
  final boolean located;
  final boolean numbered;
  private final FieldReader taskId;
  private final FieldReader taskItem;

  ResolvedFields(RunScope window, LogLayout layout, RowCursor rows) {
    index = window.index();
    BinPattern pattern = layout.source().binPattern();
    BinColumns derived = pattern == null ? null : new BinColumns(layout, pattern, rows);
    bins = derived;
    Function<LogField, FieldReader> fields =
        field -> {
          FieldReader part = derived == null ? null : derived.field(field);
          return part == null ? layout.field(field, rows) : part;
        };
    ValueResolver words = new ValueResolver(index, layout.source());
    cancelled =
        layout.has(STATUS)
            ? new LookupCache(
                fields.apply(STATUS), 1, (unused, text) -> words.isCancelled(text) ? 1 : 0)
            : null;
    operation =
        layout.has(OPERATION)
            ? new LookupCache(fields.apply(OPERATION), 1, (unused, text) -> words.operation(text))
            : null;
    warehouse =
        new LookupCache(fields.apply(WAREHOUSE), 1, (unused, text) -> words.warehouse(text));
    aisle = new LookupCache(fields.apply(AISLE), window.warehouses(), words::aisle);
    port =
        new LookupCache(
            fields.apply(PORT),
            index.portSets() * OPERATIONS.length,
            (context, text) ->
                words.port(
                    context / OPERATIONS.length, OPERATIONS[context % OPERATIONS.length], text));
    bay = new LookupCache(fields.apply(BAY), 1, (unused, text) -> words.bay(text));
    level = new LookupCache(fields.apply(LEVEL), 1, (unused, text) -> words.level(text));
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
