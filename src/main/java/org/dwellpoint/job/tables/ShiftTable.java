package org.dwellpoint.job.tables;

import static org.dwellpoint.job.tables.SiteColumn.DAYS;
import static org.dwellpoint.job.tables.SiteColumn.END;
import static org.dwellpoint.job.tables.SiteColumn.SHIFT;
import static org.dwellpoint.job.tables.SiteColumn.START;
import static org.dwellpoint.job.tables.SiteColumn.TIME_ZONE;
import static org.dwellpoint.job.tables.SiteColumn.WAREHOUSE;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.dwellpoint.job.SettingValues;
import org.dwellpoint.site.Shift;
import org.dwellpoint.site.ShiftCalendar;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** The shift table: each warehouse's time zone and weekly shifts. */
final class ShiftTable {
  private static final TableReader.Schema SCHEMA =
      new TableReader.Schema(
          "shift", List.of(WAREHOUSE, TIME_ZONE, SHIFT, DAYS, START, END), List.of());
  private static final int DAY_SECONDS = 86_400;
  private static final int WEEK_SECONDS = 7 * DAY_SECONDS;

  private record Entry(Shift shift, ZoneId zone, TableRow row) {}

  private final Map<String, List<Entry>> byWarehouse = new HashMap<>();
  private final AisleTable aisles;
  private final boolean sound;

  // A site with thousands of warehouses repeats a few texts, which are slow to read.
  private final Map<String, Set<DayOfWeek>> dayLists = new HashMap<>();
  private final Map<String, ZoneId> zones = new HashMap<>();

  ShiftTable(TableReader reader, String location, AisleTable aisles) {
    this.aisles = aisles;
    this.sound = reader.read(location, SCHEMA, this::add);
  }

  /** Returns whether the table has no problem. */
  boolean isSound() {
    return sound;
  }

  /** Returns a warehouse's calendar, or null if it has no shifts. */
  @Nullable ShiftCalendar calendar(String warehouse) {
    List<Entry> entries = byWarehouse.get(warehouse);
    return entries == null
        ? null
        : new ShiftCalendar(entries.get(0).zone(), entries.stream().map(Entry::shift).toList());
  }

  private void add(TableRow row) {
    String written = row.name(WAREHOUSE);
    ZoneId zone =
        row.value(TIME_ZONE, cell -> zones.computeIfAbsent(cell.text(), SettingValues::zone));
    String name = row.name(SHIFT);
    Set<DayOfWeek> days =
        row.value(DAYS, cell -> dayLists.computeIfAbsent(cell.text(), Weekdays::parse));
    LocalTime start = row.value(START, cell -> ClockTimes.parse(cell, row.cell(END)));
    LocalTime end = row.value(END, cell -> ClockTimes.parse(cell, row.cell(START)));
    if (written == null
        || zone == null
        || name == null
        || days == null
        || start == null
        || end == null) {
      return;
    }
    String warehouse = aisles.warehouse(written, row, "shift");
    if (warehouse != null) {
      Entry entry = new Entry(new Shift(name, days, start, end), zone, row);
      List<Entry> earlier = byWarehouse.computeIfAbsent(warehouse, w -> new ArrayList<>());
      if (earlier.isEmpty() || hasSameZone(entry, earlier.get(0))) {
        earlier.forEach(other -> compare(entry, other));
        earlier.add(entry);
      }
    }
  }

  private static boolean hasSameZone(Entry entry, Entry first) {
    boolean same = entry.zone().getRules().equals(first.zone().getRules());
    if (!same) {
      entry
          .row()
          .problem(
              "time_zone is "
                  + entry.zone()
                  + ", but "
                  + first.zone()
                  + " on "
                  + first.row().placeBeside(entry.row())
                  + ".",
              "Give all shifts of a warehouse the same time zone.");
    }
    return same;
  }

  private static void compare(Entry entry, Entry earlier) {
    Shift shift = entry.shift();
    Shift other = earlier.shift();
    for (DayOfWeek day : new TreeSet<>(shift.days())) {
      for (DayOfWeek otherDay : new TreeSet<>(other.days())) {
        int lead =
            Math.floorMod(startInWeek(other, otherDay) - startInWeek(shift, day), WEEK_SECONDS);
        if (lead < seconds(shift) || WEEK_SECONDS - lead < seconds(other)) {
          entry
              .row()
              .problem(
                  describe(shift, day)
                      + " overlaps "
                      + describe(other, otherDay)
                      + " on "
                      + earlier.row().placeBeside(entry.row())
                      + ".",
                  "Let one end when the other starts. A shift belongs to the day it starts on.");
          return;
        } else if (day == otherDay && shift.name().equals(other.name())) {
          entry
              .row()
              .problem(
                  describe(shift, day)
                      + " has the name of another shift of that day, on "
                      + earlier.row().placeBeside(entry.row())
                      + ".",
                  "Join the two, or give each its own name.");
          return;
        }
      }
    }
  }

  private static int startInWeek(Shift shift, DayOfWeek day) {
    return (day.getValue() - 1) * DAY_SECONDS + shift.start().toSecondOfDay();
  }

  private static int seconds(Shift shift) {
    return shift.end().toSecondOfDay()
        - shift.start().toSecondOfDay()
        + (shift.endsNextDay() ? DAY_SECONDS : 0);
  }

  private static String describe(Shift shift, DayOfWeek day) {
    return "shift "
        + Names.quote(shift.name())
        + " ("
        + Weekdays.label(day)
        + " "
        + shift.start()
        + " to "
        + shift.end()
        + ")";
  }
}
