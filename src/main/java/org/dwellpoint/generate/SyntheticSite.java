package org.dwellpoint.generate;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Shift;
import org.dwellpoint.site.ShiftCalendar;
import org.dwellpoint.site.ShiftRun;

/** The invented site: every aisle of every warehouse, with the demand that it meets. */
final class SyntheticSite {
  private static final List<String> ZONES =
      List.of(
          "Europe/Berlin",
          "America/Chicago",
          "Asia/Shanghai",
          "Europe/London",
          "America/Los_Angeles",
          "Asia/Kolkata",
          "Australia/Sydney");
  private static final List<LocalTime> OPENINGS =
      List.of(LocalTime.of(6, 0), LocalTime.of(7, 0), LocalTime.of(5, 30));
  private static final List<WarehouseKind> LAYOUTS = List.of(WarehouseKind.values());
  private static final List<String> SHIFTS = List.of("early", "late", "night");

  /**
   * An aisle in its warehouse.
   *
   * @param runs the shifts of the logged days and of the days ahead
   */
  record Member(
      String warehouse,
      ShiftCalendar calendar,
      List<ShiftRun> runs,
      Aisle aisle,
      TrueDemand truth) {}

  private SyntheticSite() {}

  /** Returns the aisles, warehouse by warehouse. */
  static List<Member> of(GeneratorSettings recipe, StableRandom dice) {
    List<Member> members = new ArrayList<>();
    for (int w = 0; w < recipe.warehouses(); w++) {
      StableRandom local = dice.fork();
      String warehouse = "W" + padded(w + 1, recipe.warehouses());
      ShiftCalendar calendar = calendar(w);
      List<ShiftRun> runs =
          calendar.runs(recipe.start(), recipe.end().plusDays(GeneratorSettings.DAYS_AHEAD));
      WarehouseKind layout = LAYOUTS.get(w % LAYOUTS.size());
      List<Aisle> aisles = new ArrayList<>();
      for (int a = 0; a < recipe.aisles(); a++) {
        aisles.add(layout.aisle("A" + padded(a + 1, recipe.aisles()), local));
      }
      List<TrueDemand> truths =
          TrueDemand.ofWarehouse(recipe, aisles.get(0).inputs().size(), local);
      for (int a = 0; a < recipe.aisles(); a++) {
        members.add(new Member(warehouse, calendar, runs, aisles.get(a), truths.get(a)));
      }
    }
    return members;
  }

  /** Returns a number with enough leading zeros for names to sort as their numbers do. */
  static String padded(int number, int largest) {
    String digits = Integer.toString(number);
    return "0".repeat(Math.max(2, Integer.toString(largest).length()) - digits.length()) + digits;
  }

  private static ShiftCalendar calendar(int warehouse) {
    LocalTime start = OPENINGS.get(warehouse % OPENINGS.size());
    List<Shift> shifts = new ArrayList<>();
    for (String name : SHIFTS) {
      LocalTime end = start.plusHours(24 / GeneratorSettings.SHIFTS_A_DAY);
      shifts.add(new Shift(name, EnumSet.allOf(DayOfWeek.class), start, end));
      start = end;
    }
    return new ShiftCalendar(ZoneId.of(ZONES.get(warehouse % ZONES.size())), shifts);
  }
}
