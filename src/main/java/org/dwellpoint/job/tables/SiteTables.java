package org.dwellpoint.job.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.io.ReadHints;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.Problems;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.Require;
import org.dwellpoint.site.ShiftCalendar;
import org.dwellpoint.site.Site;
import org.dwellpoint.site.Warehouse;
import org.dwellpoint.site.Zone;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Joins a job's aisle, port, shift, zone and calendar tables into its site. */
public final class SiteTables {
  /** Rows may come in any order, and the order of a sum changes its last digits. */
  private static final Comparator<Zone> ZONE_ORDER =
      Comparator.comparingDouble(Zone::x0)
          .thenComparingDouble(Zone::y0)
          .thenComparingDouble(Zone::x1)
          .thenComparingDouble(Zone::y1);

  private final Job job;
  private final Problems problems;
  private final Consumer<String> warnings;
  private final AisleTable aisles;
  private final AisleParts<Port> ports;
  private final ShiftTable shifts;
  private final AisleParts<Zone> zones;
  private final CalendarTable specialDays;
  private final List<String> withoutPorts = new ArrayList<>();

  private SiteTables(
      Job job,
      Configuration conf,
      Problems problems,
      Consumer<String> warnings,
      Consumer<TableReading> readings) {
    this.job = job;
    this.problems = problems;
    this.warnings = warnings;
    TableReader reader =
        new TableReader(conf, new ReadHints(job.encoding(), null), problems, warnings, readings);
    aisles = new AisleTable(reader, job.aisles());
    ports = AisleParts.ports(reader, job.ports(), aisles);
    shifts = new ShiftTable(reader, job.shifts(), aisles);
    zones = AisleParts.zones(reader, job.zones(), aisles);
    specialDays = new CalendarTable(reader, job.calendar(), job.dateOrder(), aisles);
  }

  /**
   * Returns the site, with warehouses, aisles and ports sorted by name, or fails with all that is
   * wrong with the tables.
   */
  public static Site read(Job job, Configuration conf, Consumer<String> warnings) {
    return read(job, conf, warnings, reading -> {});
  }

  /** Does the same, and tells how each file was understood. */
  public static Site read(
      Job job, Configuration conf, Consumer<String> warnings, Consumer<TableReading> readings) {
    Problems problems = new Problems();
    Site site = new SiteTables(job, conf, problems, warnings, readings).site();
    problems.throwIfAny();
    return site;
  }

  /** Adds the tables' problems to those of a job that cannot run. */
  public static void check(Job job, Configuration conf, Problems problems) {
    new SiteTables(job, conf, problems, warning -> {}, reading -> {}).site();
  }

  /** Reads a figure that is given outside the tables, as a cell of the named column would be. */
  public static double figure(String column, String text) {
    SiteColumn meant = SiteColumn.valueOf(column.toUpperCase(Locale.ROOT));
    double value = Figure.parse(text, '.', meant, meant.siUnit()).value();
    Require.positive("the value", value);
    return value;
  }

  private Site site() {
    List<Warehouse> warehouses = new ArrayList<>();
    for (Map.Entry<String, SortedMap<String, AisleTable.Entry>> warehouse :
        aisles.byWarehouse().entrySet()) {
      String name = warehouse.getKey();
      List<Aisle> built = new ArrayList<>();
      for (Map.Entry<String, AisleTable.Entry> entry : warehouse.getValue().entrySet()) {
        Aisle aisle = problems.overflowing() ? null : aisle(name, entry.getKey(), entry.getValue());
        if (aisle != null) {
          built.add(aisle);
        }
      }
      ShiftCalendar calendar = shifts.calendar(name);
      if (calendar != null) {
        warehouses.add(new Warehouse(name, calendar.withSpecialDays(specialDays.of(name)), built));
      } else if (shifts.isSound()) {
        problems.add(
            job.shifts(),
            "warehouse " + Names.quote(name) + " has aisles but no shifts.",
            "Add its shifts, spelling its name as the aisle table does.");
      }
    }
    if (!withoutPorts.isEmpty()) {
      int others = withoutPorts.size() - 1;
      warnings.accept(
          job.ports()
              + " has no rows for "
              + withoutPorts.get(0)
              + (others == 0 ? ", which gets" : " and " + others + " more, which each get")
              + " one port IO at (0, 0).");
    }
    return new Site(warehouses);
  }

  private @Nullable Aisle aisle(String warehouse, String name, AisleTable.Entry entry) {
    Rack rack = entry.rack();
    Crane crane = entry.crane();
    if (rack == null || crane == null) {
      return null;
    }
    List<Port> own = ports.isSound() ? ports.of(warehouse, name) : List.of();
    if (own.isEmpty() && ports.isSound() && job.ports() != null) {
      withoutPorts.add(AisleTable.describe(warehouse, name));
    }
    List<Port> sorted =
        own.isEmpty()
            ? List.of(Port.DEFAULT)
            : own.stream().sorted(Comparator.comparing(Port::name)).toList();
    List<Zone> areas =
        zones.isSound()
            ? zones.of(warehouse, name).stream().sorted(ZONE_ORDER).toList()
            : List.of();
    return problems.attempt(
        () -> entry.row().place() + ", " + AisleTable.describe(warehouse, name),
        () -> {
          Aisle aisle = new Aisle(name, rack, crane, sorted, areas, entry.sharedCrane());
          var unused = job.model().resolve(aisle, false); // Refuses discrete without a grid.
          return aisle;
        });
  }
}
