package org.dwellpoint.ingest.rules;

import java.util.List;
import java.util.Map;
import org.dwellpoint.Limits;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.Source;
import org.dwellpoint.scope.SiteIndex;
import org.dwellpoint.site.Operation;
import org.dwellpoint.text.Identifiers;
import org.dwellpoint.text.Numbers;
import org.dwellpoint.text.Placeholders;

/** What the texts of one source mean at the site. Each answer is a number, negative for none. */
final class ValueResolver {
  /** The text means nothing at this site. */
  static final int UNKNOWN = -1;

  /** The text is blank. */
  static final int EMPTY = -3;

  /** A storage names a port that is no input of its aisle. */
  static final int NOT_AN_INPUT = -4;

  private final SiteIndex index;
  private final Mapping warehouses;
  private final Mapping aisles;
  private final Mapping operations;
  private final Mapping ports;
  private final Mapping bays;
  private final Mapping levels;
  private final Identifiers skipped;
  private final Identifiers kept;
  private final boolean keepsAll;

  /** A source's {@code values} for one field. */
  private record Mapping(Identifiers theirs, List<String> ours) {
    static Mapping of(Source source, LogField field) {
      List<Map.Entry<String, String>> pairs =
          List.copyOf(source.values().getOrDefault(field, Map.of()).entrySet());
      return new Mapping(
          Identifiers.of(pairs.stream().map(Map.Entry::getKey).toList()),
          pairs.stream().map(Map.Entry::getValue).toList());
    }

    String apply(String text) {
      int found = ours.isEmpty() ? Identifiers.NONE : theirs.find(text);
      return found < 0 ? text : ours.get(found);
    }
  }

  ValueResolver(SiteIndex index, Source source) {
    this.index = index;
    warehouses = Mapping.of(source, LogField.WAREHOUSE);
    aisles = Mapping.of(source, LogField.AISLE);
    operations = Mapping.of(source, LogField.OPERATION);
    ports = Mapping.of(source, LogField.PORT);
    bays = Mapping.of(source, LogField.BAY);
    levels = Mapping.of(source, LogField.LEVEL);
    skipped = Identifiers.of(List.copyOf(source.skipStatus()));
    kept = Identifiers.of(List.copyOf(source.keepStatus()));
    keepsAll = source.keepStatus().isEmpty();
  }

  int warehouse(String text) {
    return index.warehouse(warehouses.apply(text));
  }

  int aisle(int warehouse, String text) {
    return index.aisle(warehouse, aisles.apply(text));
  }

  /** Returns the ordinal of an {@link Operation}. */
  int operation(String text) {
    Operation operation = OperationWords.of(operations.apply(text));
    return operation == null ? UNKNOWN : operation.ordinal();
  }

  /**
   * Returns an index among an aisle's ports. Without one, it is {@link #EMPTY} or {@link
   * #NOT_AN_INPUT} for a storage whose input port is thereby lost, and otherwise {@link #UNKNOWN}.
   */
  int port(int portSet, Operation operation, String text) {
    boolean storage = operation == Operation.STORAGE;
    int port = index.port(portSet, storage, ports.apply(text));
    if (port >= 0 || !storage) {
      return Math.max(port, UNKNOWN);
    }
    if (!Placeholders.isEmpty(text)) {
      return NOT_AN_INPUT;
    }
    return index.hasSeveralInputs(portSet) ? EMPTY : UNKNOWN;
  }

  boolean isCancelled(String status) {
    return skipped.find(status) != Identifiers.NONE
        || (!keepsAll && kept.find(status) == Identifiers.NONE);
  }

  int bay(String text) {
    return count(bays.apply(text));
  }

  int level(String text) {
    return count(levels.apply(text));
  }

  private static int count(String text) {
    return Placeholders.isEmpty(text)
        ? EMPTY
        : Math.min(Math.max(UNKNOWN, Numbers.whole(text)), Limits.CELLS_PER_RACK + 1);
  }
}
