package org.dwellpoint.draft;

import static org.dwellpoint.draft.CsvTable.name;
import static org.dwellpoint.draft.CsvTable.number;
import static org.dwellpoint.draft.SiteFigures.Item.ACCEL_X_MPS2;
import static org.dwellpoint.draft.SiteFigures.Item.ACCEL_Y_MPS2;
import static org.dwellpoint.draft.SiteFigures.Item.HEIGHT_M;
import static org.dwellpoint.draft.SiteFigures.Item.LENGTH_M;
import static org.dwellpoint.draft.SiteFigures.Item.SPEED_X_MPS;
import static org.dwellpoint.draft.SiteFigures.Item.SPEED_Y_MPS;

import java.time.DayOfWeek;
import java.time.ZoneId;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.dwellpoint.Limits;
import org.dwellpoint.draft.WarehouseSurvey.AisleSurvey;
import org.dwellpoint.draft.WarehouseSurvey.PortUse;
import org.dwellpoint.draft.source.Remark;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Shift;

/** The rows of the aisle, port and shift tables that a survey suggests. */
final class TableDrafts {
  private static final String GUESS = Remark.Kind.GUESS + ": ";

  final CsvTable aisles =
      new CsvTable(
          "warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps,accel_x_mps2,accel_y_mps2,bays,levels");
  final CsvTable ports = new CsvTable("warehouse,aisle,port,role,x_m,y_m");
  final CsvTable shifts = new CsvTable("warehouse,time_zone,shift,days,start,end");

  private final SiteFigures figures;
  private final List<String> farPorts = new ArrayList<>();
  private final List<String> shiftHours = new ArrayList<>();
  private int located;
  private int scaled;

  /** An aisle's cells, which are 0 by 0 if the log has none. */
  private record Cells(int bays, int levels) {}

  TableDrafts(SiteFigures figures) {
    this.figures = figures;
  }

  void add(WarehouseSurvey warehouse, Numbering bays, Numbering levels, LoggedDays days) {
    Map<AisleSurvey, Cells> cells = new HashMap<>();
    for (AisleSurvey aisle : warehouse.aisles.sorted()) {
      Cells own =
          new Cells(
              bays.count(aisle.bays, aisle.located, warehouse.bays),
              levels.count(aisle.levels, aisle.located, warehouse.levels));
      boolean known = aisle.located > 0 && own.bays() * own.levels() <= Limits.CELLS_PER_RACK;
      cells.put(aisle, known ? own : new Cells(0, 0));
    }
    Cells most =
        cells.values().stream()
            .reduce(
                (a, b) -> new Cells(Math.max(a.bays(), b.bays()), Math.max(a.levels(), b.levels())))
            .orElseThrow();
    for (AisleSurvey aisle : warehouse.aisles.sorted()) {
      double length = addAisle(warehouse, aisle, cells.getOrDefault(aisle, most), most);
      addPorts(warehouse, aisle, length);
    }
    addShifts(warehouse, days);
  }

  /** Returns what the console should say of the tables, whose rows carry the evidence. */
  Map<String, Remark> summary() {
    return Map.of(
        Draft.AISLES,
        Remark.guess(
            "each aisle has a crane of its own, and all are alike. %s%s",
            located == 0
                ? "The log has no bays and levels; add their counts to get stops at cells."
                : "Bays and levels are the highest in the log.",
            scaled == 0
                ? ""
                : " " + scaled + " racks with fewer are taken to be smaller in proportion."),
        Draft.PORTS,
        Remark.guess(
            "a log cannot say where a port is. Each is put on the floor at the end with bay 1%s."
                + " Measure x_m and y_m: the plan depends on them.",
            farPorts.isEmpty()
                ? ""
                : ", but "
                    + Remark.list(farPorts.stream().distinct().toList())
                    + " at the far end"),
        Draft.SHIFTS,
        Remark.guess(
            "the shifts are %s. The log shows the working hours, but not where shifts change.",
            shiftHours.stream().distinct().limit(6).collect(Collectors.joining(", "))));
  }

  /** Adds an aisle's row, and returns its length. */
  private double addAisle(WarehouseSurvey warehouse, AisleSurvey aisle, Cells own, Cells most) {
    boolean hasCells = own.bays() > 0;
    double length = share(figures.get(LENGTH_M), own.bays(), most.bays());
    String note = String.format(Locale.ROOT, "Tasks: %,d.", aisle.tasks);
    if (hasCells) {
      located++;
      note += " " + GUESS + "the rack ends at the highest bay and level in the log.";
    }
    if (hasCells && !own.equals(most)) {
      scaled++;
      note +=
          " The size given is taken as that of "
              + most.bays()
              + " bays and "
              + most.levels()
              + " levels.";
    }
    aisles.add(
        name(warehouse.name),
        name(aisle.name),
        number(length),
        number(share(figures.get(HEIGHT_M), own.levels(), most.levels())),
        number(figures.get(SPEED_X_MPS)),
        number(figures.get(SPEED_Y_MPS)),
        number(figures.get(ACCEL_X_MPS2)),
        number(figures.get(ACCEL_Y_MPS2)),
        hasCells ? Integer.toString(own.bays()) : "",
        hasCells ? Integer.toString(own.levels()) : "",
        note + need(LENGTH_M, HEIGHT_M, SPEED_X_MPS, SPEED_Y_MPS));
    return length;
  }

  private void addPorts(WarehouseSurvey warehouse, AisleSurvey aisle, double length) {
    boolean hasInput = false;
    for (PortUse port : aisle.ports.sorted()) {
      Port.Role role = role(port);
      hasInput |= role != Port.Role.OUTPUT;
      String use =
          String.format(
              Locale.ROOT, "Storages: %,d. Retrievals: %,d.", port.storages, port.retrievals);
      addPort(
          warehouse,
          aisle,
          port.name,
          role,
          length,
          warehouse.portEnds.get(port.name).placement(),
          use);
    }
    if (!hasInput) {
      boolean alone = aisle.ports.size() == 0;
      String name = alone ? Port.DEFAULT.name() : "(unnamed input)";
      String use = "The log names no " + (alone ? "port." : "input port.");
      addPort(
          warehouse,
          aisle,
          name,
          alone ? Port.Role.BOTH : Port.Role.INPUT,
          length,
          warehouse.portEnds.get("").placement(),
          use);
    }
  }

  private void addPort(
      WarehouseSurvey warehouse,
      AisleSurvey aisle,
      String port,
      Port.Role role,
      double length,
      PortEnd.Placement end,
      String use) {
    if (end.far()) {
      farPorts.add(port);
    }
    ports.add(
        name(warehouse.name),
        name(aisle.name),
        name(port),
        role.name().toLowerCase(Locale.ROOT),
        number(end.far() ? length : 0),
        "0",
        "%s %sx_m and y_m are not measured. It is put at the %s, as %s.%s"
            .formatted(
                use,
                GUESS,
                end.far() ? "far end" : "end with bay 1",
                end.why(),
                end.far() && Double.isNaN(length) ? " NEEDED: x_m, the rack's length." : ""));
  }

  private void addShifts(WarehouseSurvey warehouse, LoggedDays days) {
    ZoneId zone = figures.zone();
    for (WorkingHours.Guess guess : warehouse.hours.shifts(days)) {
      Shift shift = guess.shift();
      shiftHours.add(weekdays(shift.days()) + " " + shift.start() + " to " + shift.end());
      shifts.add(
          name(warehouse.name),
          zone == null ? "" : zone.getId(),
          shift.name(),
          weekdays(shift.days()),
          shift.start().toString(),
          shift.end().toString(),
          String.format(
              Locale.ROOT,
              "Tasks: %,d. %sthe logged working hours, cut into shifts of about eight.%s%s",
              guess.tasks(),
              GUESS,
              days.count() < 9
                  ? " Weekdays that the log does not cover whole are taken as worked."
                  : "",
              need(SiteFigures.Item.TIME_ZONE)));
    }
  }

  private String need(SiteFigures.Item... items) {
    String missing =
        figures.missing().stream()
            .filter(List.of(items)::contains)
            .map(SiteFigures.Item::column)
            .collect(Collectors.joining(", "));
    return missing.isEmpty() ? "" : " " + Remark.Kind.NEEDED + ": " + missing + ".";
  }

  private static Port.Role role(PortUse port) {
    if ((port.storages > 0) == (port.retrievals > 0)) {
      return Port.Role.BOTH;
    }
    return port.storages > 0 ? Port.Role.INPUT : Port.Role.OUTPUT;
  }

  /** Returns the size of a rack with fewer cells than the largest, to the centimetre. */
  private static double share(double size, int own, int most) {
    return own == 0 || own == most ? size : Math.max(1, Math.rint(100 * size * own / most)) / 100;
  }

  /** Writes days as "Mon-Fri" or "Mon-Wed+Sat". */
  private static String weekdays(Set<DayOfWeek> days) {
    List<String> runs = new ArrayList<>();
    DayOfWeek first = DayOfWeek.MONDAY;
    for (DayOfWeek day : DayOfWeek.values()) {
      if (!days.contains(day)) {
        first = day.plus(1);
      } else if (day == DayOfWeek.SUNDAY || !days.contains(day.plus(1))) {
        runs.add(day == first ? label(day) : label(first) + "-" + label(day));
      }
    }
    return String.join("+", runs);
  }

  private static String label(DayOfWeek day) {
    return day.getDisplayName(TextStyle.SHORT, Locale.ENGLISH);
  }
}
