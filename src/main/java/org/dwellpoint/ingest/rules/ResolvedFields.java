package org.dwellpoint.ingest.rules;

import static org.dwellpoint.job.LogField.AISLE;
import static org.dwellpoint.job.LogField.BAY;
import static org.dwellpoint.job.LogField.LEVEL;
import static org.dwellpoint.job.LogField.OPERATION;
import static org.dwellpoint.job.LogField.PORT;
import static org.dwellpoint.job.LogField.STATUS;
import static org.dwellpoint.job.LogField.WAREHOUSE;

import java.util.function.Function;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.row.LogFields;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.job.BinPattern;
import org.dwellpoint.job.LogField;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.SiteIndex;
import org.dwellpoint.site.Operation;
import org.jspecify.annotations.Nullable;

/**
 * A cursor's fields, other than its times, joined to the {@link ValueResolver} that interprets
 * them.
 */
final class ResolvedFields {
  private static final Operation[] OPERATIONS = Operation.values();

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
  final @Nullable TaskIds taskIds;

  ResolvedFields(RunScope scope, LogFields row) {
    LogLayout layout = row.layout();
    index = scope.index();
    BinPattern pattern = layout.source().binPattern();
    BinColumns derived = pattern == null ? null : new BinColumns(row, pattern);
    bins = derived;
    Function<LogField, FieldReader> fields =
        field -> {
          FieldReader part = derived == null ? null : derived.field(field);
          return part == null ? row.get(field) : part;
        };
    ValueResolver resolver = new ValueResolver(index, layout.source());
    cancelled =
        layout.has(STATUS)
            ? new LookupCache(
                fields.apply(STATUS), 1, (unused, text) -> resolver.isCancelled(text) ? 1 : 0)
            : null;
    operation =
        layout.has(OPERATION)
            ? new LookupCache(
                fields.apply(OPERATION), 1, (unused, text) -> resolver.operation(text))
            : null;
    warehouse =
        new LookupCache(fields.apply(WAREHOUSE), 1, (unused, text) -> resolver.warehouse(text));
    aisle = new LookupCache(fields.apply(AISLE), scope.warehouses(), resolver::aisle);
    port =
        new LookupCache(
            fields.apply(PORT),
            index.portSets() * OPERATIONS.length,
            (context, text) ->
                resolver.port(
                    context / OPERATIONS.length, OPERATIONS[context % OPERATIONS.length], text));
    bay = new LookupCache(fields.apply(BAY), 1, (unused, text) -> resolver.bay(text));
    level = new LookupCache(fields.apply(LEVEL), 1, (unused, text) -> resolver.level(text));
    taskIds = layout.isNumbered() ? new TaskIds(row) : null;
    located = layout.isLocated();
  }

  /** Returns the context in which a port's name is looked up. */
  int portContext(int aisleNumber, int operationOrdinal) {
    return index.portSet(aisleNumber) * OPERATIONS.length + operationOrdinal;
  }
}
