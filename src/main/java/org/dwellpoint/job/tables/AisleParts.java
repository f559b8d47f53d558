package org.dwellpoint.job.tables;

import static org.dwellpoint.job.tables.SiteColumn.AISLE;
import static org.dwellpoint.job.tables.SiteColumn.PORT;
import static org.dwellpoint.job.tables.SiteColumn.ROLE;
import static org.dwellpoint.job.tables.SiteColumn.WAREHOUSE;
import static org.dwellpoint.job.tables.SiteColumn.WEIGHT;
import static org.dwellpoint.job.tables.SiteColumn.X0_M;
import static org.dwellpoint.job.tables.SiteColumn.X1_M;
import static org.dwellpoint.job.tables.SiteColumn.X_M;
import static org.dwellpoint.job.tables.SiteColumn.Y0_M;
import static org.dwellpoint.job.tables.SiteColumn.Y1_M;
import static org.dwellpoint.job.tables.SiteColumn.Y_M;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.dwellpoint.io.sheet.Cell;
import org.dwellpoint.job.SettingValues;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.Zone;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** The port table or the zone table: things that belong to one aisle, or to every aisle. */
final class AisleParts<T> {
  private static final TableReader.Schema PORTS =
      new TableReader.Schema("port", List.of(WAREHOUSE, AISLE, PORT, X_M, Y_M), List.of(ROLE));
  private static final TableReader.Schema ZONES =
      new TableReader.Schema(
          "zone", List.of(WAREHOUSE, AISLE, X0_M, X1_M, Y0_M, Y1_M, WEIGHT), List.of());

  private static final double FARTHEST_ALONG_M = 50;
  private static final double FARTHEST_UP_M = 20;

  /** {@code label} names the thing in messages, and differs between those of one aisle. */
  private record Part<T>(T value, String label, TableRow row) {}

  private record Owner(String warehouse, String aisle) {}

  private final Map<Owner, Map<String, Part<T>>> byOwner = new HashMap<>();
  private boolean sound = true;

  private AisleParts() {}

  static AisleParts<Port> ports(TableReader reader, @Nullable String location, AisleTable aisles) {
    return read(reader, location, PORTS, aisles, (row, owner) -> port(row, owner, aisles));
  }

  static AisleParts<Zone> zones(TableReader reader, @Nullable String location, AisleTable aisles) {
    return read(reader, location, ZONES, aisles, (row, owner) -> zone(row));
  }

  /** Returns whether the table has no problem. */
  boolean isSound() {
    return sound;
  }

  /** Returns an aisle's own rows, or else those for every aisle of its warehouse. */
  List<T> of(String warehouse, String aisle) {
    Map<String, Part<T>> parts = byOwner.get(new Owner(warehouse, aisle));
    if (parts == null) {
      parts = byOwner.getOrDefault(new Owner(warehouse, AisleTable.EVERY_AISLE), Map.of());
    }
    return parts.values().stream().map(Part::value).toList();
  }

  private static <T> AisleParts<T> read(
      TableReader reader,
      @Nullable String location,
      TableReader.Schema schema,
      AisleTable aisles,
      BiFunction<TableRow, @Nullable Owner, @Nullable Part<T>> parser) {
    AisleParts<T> table = new AisleParts<>();
    if (location != null) {
      table.sound =
          reader.read(
              location,
              schema,
              row -> {
                Owner owner = owner(row, aisles, schema.name());
                Part<T> part = parser.apply(row, owner);
                if (owner != null && part != null) {
                  table.add(owner, part);
                }
              });
    }
    return table;
  }

  private void add(Owner owner, Part<T> part) {
    Part<T> earlier =
        byOwner.computeIfAbsent(owner, o -> new LinkedHashMap<>()).putIfAbsent(part.label(), part);
    if (earlier != null) {
      part.row()
          .problem(
              part.label()
                  + " of "
                  + AisleTable.describe(owner.warehouse(), owner.aisle())
                  + " is already on "
                  + earlier.row().placeBeside(part.row())
                  + ".",
              "Keep one row for it.");
    }
  }

  private static @Nullable Owner owner(TableRow row, AisleTable aisles, String table) {
    String warehouse = row.name(WAREHOUSE);
    String aisle = row.name(AISLE);
    if (warehouse == null || aisle == null) {
      return null;
    }
    warehouse = aisles.warehouse(warehouse, row, table);
    aisle = warehouse == null ? null : aisles.aisle(warehouse, aisle, row, table);
    return warehouse == null || aisle == null ? null : new Owner(warehouse, aisle);
  }

  private static @Nullable Part<Port> port(TableRow row, @Nullable Owner owner, AisleTable aisles) {
    String name = row.name(PORT);
    Port.Role role = row.has(ROLE) ? row.value(ROLE, AisleParts::role) : Port.Role.BOTH;
    Point at = new Point(row.number(X_M), row.number(Y_M));
    Rack rack = owner == null ? null : aisles.longestRack(owner.warehouse(), owner.aisle());
    if (rack != null) {
      row.expect(X_M, near(rack.length(), FARTHEST_ALONG_M));
      row.expect(Y_M, near(rack.height(), FARTHEST_UP_M));
    }
    return name == null || role == null
        ? null
        : row.build(() -> new Part<>(new Port(name, role, at), "port '" + name + "'", row));
  }

  /** Ports lie at a rack's ends or within it, so a coordinate far beyond has the wrong unit. */
  private static Figure.Range near(double rackSide, double margin) {
    return new Figure.Range(-margin, 1, rackSide + margin);
  }

  private static Port.Role role(Cell cell) {
    return switch (Names.key(cell.text())) {
      case "in", "inbound", "infeed", "eingang", "einlagerung", "入库", "入口" -> Port.Role.INPUT;
      case "out", "outbound", "outfeed", "ausgang", "auslagerung", "出库", "出口" -> Port.Role.OUTPUT;
      case "io", "inout", "inputoutput", "beide", "beides", "出入口" -> Port.Role.BOTH;
      default -> SettingValues.choice(cell.text(), Port.Role.class);
    };
  }

  private static @Nullable Part<Zone> zone(TableRow row) {
    double x0 = row.number(X0_M);
    double x1 = row.number(X1_M);
    double y0 = row.number(Y0_M);
    double y1 = row.number(Y1_M);
    double weight = row.number(WEIGHT);
    String label = "the zone from (" + x0 + ", " + y0 + ") to (" + x1 + ", " + y1 + ")";
    return row.build(() -> new Part<>(new Zone(x0, x1, y0, y1, weight), label, row));
  }
}
