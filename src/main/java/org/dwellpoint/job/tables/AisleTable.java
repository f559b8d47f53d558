package org.dwellpoint.job.tables;

import static org.dwellpoint.job.tables.SiteColumn.ACCEL_X_MPS2;
import static org.dwellpoint.job.tables.SiteColumn.ACCEL_Y_MPS2;
import static org.dwellpoint.job.tables.SiteColumn.AISLE;
import static org.dwellpoint.job.tables.SiteColumn.BAYS;
import static org.dwellpoint.job.tables.SiteColumn.HEIGHT_M;
import static org.dwellpoint.job.tables.SiteColumn.LENGTH_M;
import static org.dwellpoint.job.tables.SiteColumn.LEVELS;
import static org.dwellpoint.job.tables.SiteColumn.SHARED_CRANE;
import static org.dwellpoint.job.tables.SiteColumn.SPEED_X_MPS;
import static org.dwellpoint.job.tables.SiteColumn.SPEED_Y_MPS;
import static org.dwellpoint.job.tables.SiteColumn.TRANSFER_S;
import static org.dwellpoint.job.tables.SiteColumn.TRANSFER_SPEED_MPS;
import static org.dwellpoint.job.tables.SiteColumn.WAREHOUSE;
import static org.dwellpoint.job.tables.SiteColumn.Z_M;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dwellpoint.Limits;
import org.dwellpoint.job.SettingValues;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.SharedCrane;
import org.dwellpoint.text.Identifiers;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * The aisle table. Its spelling of each warehouse and aisle is the one that the others refer to.
 */
final class AisleTable {
  /** In the port and zone tables, every aisle that has no rows of its own. */
  static final String EVERY_AISLE = "*";

  private static final TableReader.Schema SCHEMA =
      new TableReader.Schema(
          "aisle",
          List.of(WAREHOUSE, AISLE, LENGTH_M, HEIGHT_M, SPEED_X_MPS, SPEED_Y_MPS),
          List.of(
              ACCEL_X_MPS2,
              ACCEL_Y_MPS2,
              BAYS,
              LEVELS,
              SHARED_CRANE,
              Z_M,
              TRANSFER_S,
              TRANSFER_SPEED_MPS));
  private static final int MOST_WARNINGS = 20;

  /** An aisle's row. Rack or crane is null if the row has a problem. */
  record Entry(
      TableRow row,
      @Nullable Rack rack,
      @Nullable Crane crane,
      @Nullable SharedCrane sharedCrane) {}

  /** A name in another table. It is an aisle's if the warehouse is given, else a warehouse's. */
  private record Mention(String table, @Nullable String warehouse, String name) {
    String kind() {
      return warehouse == null ? "warehouse" : "aisle";
    }
  }

  private record Index(List<String> names, Identifiers identifiers) {
    Index(Collection<String> names) {
      this(List.copyOf(names), Identifiers.of(List.copyOf(names)));
    }
  }

  private final SortedMap<String, SortedMap<String, Entry>> byWarehouse = new TreeMap<>();
  private final Map<String, Index> aisleNames = new HashMap<>();
  private final Set<Mention> unknownNames = new HashSet<>();
  private final SharedCranes sharedCranes = new SharedCranes();
  private final Consumer<String> warnings;
  private final Index warehouseNames;

  AisleTable(TableReader reader, String location) {
    warnings = reader.warnings();
    if (reader.read(location, SCHEMA, this::add) && byWarehouse.isEmpty()) {
      reader.problems().add(location, "the aisle table has no rows.", "Add a row for each aisle.");
    }
    sharedCranes.finish(warnings);
    warehouseNames = new Index(byWarehouse.keySet());
  }

  /** Returns the aisles of each warehouse, both sorted by name. */
  SortedMap<String, SortedMap<String, Entry>> byWarehouse() {
    return byWarehouse;
  }

  /** Returns the warehouse that a row of another table means, or null after saying why not. */
  @Nullable String warehouse(String written, TableRow row, String table) {
    // Without any aisles there is nothing to match, but the other tables can still be checked.
    return byWarehouse.isEmpty()
        ? written
        : find(warehouseNames, new Mention(table, null, written), row);
  }

  /** Returns the aisle that a row of another table means, or null after saying why not. */
  @Nullable String aisle(String warehouse, String written, TableRow row, String table) {
    SortedMap<String, Entry> aisles = byWarehouse.get(warehouse);
    if (aisles == null || written.equals(EVERY_AISLE)) {
      return written;
    }
    Index index = aisleNames.computeIfAbsent(warehouse, w -> new Index(aisles.keySet()));
    return find(index, new Mention(table, warehouse, written), row);
  }

  /** Returns an aisle's rack, or for {@link #EVERY_AISLE} the warehouse's longest. */
  @Nullable Rack longestRack(String warehouse, String aisle) {
    SortedMap<String, Entry> aisles = byWarehouse.getOrDefault(warehouse, new TreeMap<>());
    Stream<Entry> meant =
        aisle.equals(EVERY_AISLE) ? aisles.values().stream() : Stream.ofNullable(aisles.get(aisle));
    return meant
        .map(Entry::rack)
        .filter(Objects::nonNull)
        .max(Comparator.comparingDouble(Rack::length))
        .orElse(null);
  }

  private @Nullable String find(Index index, Mention mention, TableRow row) {
    String written = mention.name();
    String kind = mention.kind();
    int found = index.identifiers().find(written);
    if (found >= 0) {
      return index.names().get(found);
    } else if (found == Identifiers.AMBIGUOUS) {
      row.problem(
          kind + " " + Names.quote(written) + " matches several in the aisle table.",
          "Write it exactly as the aisle table does.");
    } else if (unknownNames.add(mention)) {
      warn(
          () ->
              row.place()
                  + ": "
                  + kind
                  + " "
                  + Names.quote(written)
                  + " is not in the aisle table, so its "
                  + mention.table()
                  + "s are ignored. "
                  + Names.hint(written, index.names()));
    }
    return null;
  }

  private void warn(Supplier<String> message) {
    if (unknownNames.size() <= MOST_WARNINGS) {
      warnings.accept(message.get().strip());
    } else if (unknownNames.size() == MOST_WARNINGS + 1) {
      warnings.accept("Rows for further names that are not in the aisle table are ignored too.");
    }
  }

  private void add(TableRow row) {
    String warehouse = row.name(WAREHOUSE);
    String aisle = row.name(AISLE);
    double length = row.positive(LENGTH_M);
    double height = row.positive(HEIGHT_M);
    Drive x = drive(row, SPEED_X_MPS, ACCEL_X_MPS2);
    Drive y = drive(row, SPEED_Y_MPS, ACCEL_Y_MPS2);
    Integer bays = count(row, BAYS);
    Integer levels = count(row, LEVELS);
    if (row.has(BAYS) != row.has(LEVELS)) {
      row.problem("only one of bays and levels is given.", "Give both, or neither.");
    }
    if (EVERY_AISLE.equals(aisle)) {
      row.problem("an aisle cannot be called *.", "Give each aisle a row of its own.");
    } else if (warehouse != null && aisle != null) {
      Rack rack =
          row.build(
              () ->
                  new Rack(
                      length,
                      height,
                      bays == null || levels == null ? null : new Grid(bays, levels)));
      Crane crane = row.build(() -> new Crane(x, y));
      SharedCrane shared = sharedCranes.read(row, warehouse, aisle, crane);
      Entry earlier =
          byWarehouse
              .computeIfAbsent(warehouse, w -> new TreeMap<>())
              .putIfAbsent(aisle, new Entry(row, rack, crane, shared));
      if (earlier != null) {
        row.problem(
            describe(warehouse, aisle) + " is already on " + earlier.row().placeBeside(row) + ".",
            "Keep one row for each aisle.");
      }
    }
  }

  static String describe(String warehouse, String aisle) {
    return "aisle " + Names.quote(aisle) + " of " + Names.quote(warehouse);
  }

  private static Drive drive(TableRow row, SiteColumn speed, SiteColumn acceleration) {
    return new Drive(
        row.positive(speed), row.has(acceleration) ? row.positive(acceleration) : Drive.INSTANT);
  }

  private static @Nullable Integer count(TableRow row, SiteColumn column) {
    return row.has(column)
        ? row.value(column, cell -> SettingValues.whole(cell.text(), 1, Limits.CELLS_PER_RACK))
        : null;
  }
}
