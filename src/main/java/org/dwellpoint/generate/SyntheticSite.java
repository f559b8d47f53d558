package org.dwellpoint.generate;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.SharedCrane;
import org.dwellpoint.site.Shift;
import org.dwellpoint.site.ShiftCalendar;
import org.dwellpoint.site.ShiftRun;
import org.jspecify.annotations.Nullable;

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
  private static final List<WarehouseKind> KINDS = List.of(WarehouseKind.values());
  private static final List<String> SHIFTS = List.of("early", "late", "night");
  private static final double AISLE_PITCH_METRES = 4.5;
  private static final double TRANSFER_SECONDS = 12;
  private static final double TRANSFER_SPEED = 0.75;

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
  static List<Member> of(GeneratorSettings settings, StableRandom random) {
    List<Member> members = new ArrayList<>();
    for (int w = 0; w < settings.warehouses(); w++) {
      StableRandom local = random.fork();
      String warehouse = "W" + padded(w + 1, settings.warehouses());
      ShiftCalendar calendar = calendar(w);
      List<ShiftRun> runs =
          calendar.runs(settings.start(), settings.end().plusDays(GeneratorSettings.DAYS_AHEAD));
      WarehouseKind kind = KINDS.get(w % KINDS.size());
      List<Aisle> aisles = new ArrayList<>();
      for (int a = 0; a < settings.aisles(); a++) {
        Aisle aisle = kind.aisle("A" + padded(a + 1, settings.aisles()), local);
        aisles.add(aisle.withSharedCrane(sharedCrane(settings, a)));
      }
      List<TrueDemand> truths =
          TrueDemand.ofWarehouse(settings, aisles.get(0).inputs().size(), local);
      for (int a = 0; a < settings.aisles(); a++) {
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

  private static @Nullable SharedCrane sharedCrane(GeneratorSettings settings, int aisle) {
    if (!settings.sharesCranes()) {
      return null;
    }
    String name = "C" + padded(aisle / settings.aislesPerCrane() + 1, settings.aisles());
    return new SharedCrane(name, aisle * AISLE_PITCH_METRES, TRANSFER_SECONDS, TRANSFER_SPEED);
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
