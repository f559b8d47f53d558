package org.dwellpoint.ingest.rules;

import static org.dwellpoint.job.LogField.AISLE;
import static org.dwellpoint.job.LogField.BAY;
import static org.dwellpoint.job.LogField.BIN;
import static org.dwellpoint.job.LogField.DESTINATION;
import static org.dwellpoint.job.LogField.PORT;
import static org.dwellpoint.job.LogField.SOURCE;
import static org.dwellpoint.job.LogField.WAREHOUSE;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.row.LogFields;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.TextField;
import org.dwellpoint.job.BinPattern;
import org.dwellpoint.job.BinPattern.Bin;
import org.dwellpoint.job.LogField;
import org.dwellpoint.site.Operation;
import org.dwellpoint.text.Placeholders;
import org.jspecify.annotations.Nullable;

/** Derives a row's aisle, cell, port and direction from its bin, or its source and destination. */
public final class BinColumns {
  private static final int MOST_REMEMBERED = 100_000;

  private final LogLayout layout;
  private final BinPattern pattern;
  private final FieldReader source;
  private final FieldReader destination;
  private final Map<String, Optional<Bin>> remembered = new HashMap<>();
  private final TextField warehouse = new TextField();
  private final TextField aisle = new TextField();
  private final TextField bay = new TextField();
  private final TextField level = new TextField();
  private final TextField port = new TextField();
  private boolean stores;
  private boolean acrossAisles;

  public BinColumns(LogFields fields, BinPattern pattern) {
    layout = fields.layout();
    this.pattern = pattern;
    boolean single = layout.has(BIN);
    source = fields.get(single ? BIN : SOURCE);
    destination = single ? source : fields.get(DESTINATION);
  }

  /** Returns the field that {@link #locate} fills, or null for one that bins do not supply. */
  public @Nullable FieldReader field(LogField field) {
    if (field == PORT) {
      return layout.has(PORT) || layout.has(BIN) ? null : port;
    }
    TextField part =
        switch (field) {
          case WAREHOUSE -> warehouse;
          case AISLE -> aisle;
          case BAY -> bay;
          case LEVEL -> level;
          default -> null;
        };
    return part != null && layout.isInBins(field) ? part : null;
  }

  /** Returns the operation that the move's ends imply, or null if neither lies in a rack. */
  public @Nullable Operation direction() {
    Bin from = bin(source);
    Bin to = bin(destination);
    acrossAisles = from != null && to != null && !isSameAisle(from, to);
    if (from == null) {
      return to == null ? null : Operation.STORAGE;
    }
    return to == null || acrossAisles ? Operation.RETRIEVAL : Operation.RELOCATION;
  }

  public boolean wentAcrossAisles() {
    return acrossAisles;
  }

  /** Returns whether both ends are blank, which must not pass for a move outside the rack. */
  boolean hasNoEnds() {
    return source.text().isEmpty() && destination.text().isEmpty();
  }

  /** Fills the fields from the end that lies in the rack; false if its code does not fit. */
  public boolean locate(Operation operation) {
    stores = operation == Operation.STORAGE;
    Bin bin = bin(stores ? destination : source);
    port.set((stores ? source : destination).text());
    warehouse.set(bin == null ? "" : Objects.toString(bin.warehouse(), ""));
    aisle.set(bin == null ? "" : Objects.toString(bin.aisle(), ""));
    bay.set(bin == null ? "" : Objects.toString(bin.bay(), ""));
    level.set(bin == null ? "" : Objects.toString(bin.level(), ""));
    return bin != null || (Placeholders.isEmpty(code()) && !layout.isInBins(AISLE));
  }

  /** Returns the code that {@link #locate} last read. */
  String code() {
    return (stores ? destination : source).text();
  }

  /** Returns the column that {@link #locate} last read. */
  String column() {
    return layout.column(layout.has(BIN) ? BIN : stores ? DESTINATION : SOURCE);
  }

  private static boolean isSameAisle(Bin from, Bin to) {
    return Objects.equals(from.aisle(), to.aisle())
        && Objects.equals(from.warehouse(), to.warehouse());
  }

  private @Nullable Bin bin(FieldReader field) {
    if (remembered.size() == MOST_REMEMBERED) {
      remembered.clear();
    }
    return remembered
        .computeIfAbsent(field.text(), code -> Optional.ofNullable(pattern.match(code)))
        .orElse(null);
  }
}
