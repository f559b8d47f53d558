package org.dwellpoint.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ShiftCalendarTest {
  private static ShiftRun berlin(String start, String end, String day) {
    Shift shift =
        new Shift(
            "s", EnumSet.allOf(DayOfWeek.class), LocalTime.parse(start), LocalTime.parse(end));
    LocalDate date = LocalDate.parse(day);
    return new ShiftCalendar(ZoneId.of("Europe/Berlin"), List.of(shift))
        .runs(date, date.plusDays(1))
        .get(0);
  }

  @Test
  void nightsWithAClockChangeLastSevenOrNineHours() {
    ShiftRun spring = berlin("22:00", "06:00", "2025-03-29");
    ShiftRun autumn = berlin("22:00", "06:00", "2025-10-25");
    assertThat(Duration.between(spring.start(), spring.end())).hasHours(7);
    assertThat(Duration.between(autumn.start(), autumn.end())).hasHours(9);
  }

  /** Nights from Monday to Thursday, and an early shift on Saturday. 2 March 2026 is a Monday. */
  private static List<String> week(Map<LocalDate, SpecialDay> special) {
    List<Shift> shifts =
        List.of(
            new Shift(
                "night",
                EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.THURSDAY),
                LocalTime.of(22, 0),
                LocalTime.of(6, 0)),
            new Shift(
                "early", EnumSet.of(DayOfWeek.SATURDAY), LocalTime.of(5, 0), LocalTime.of(12, 0)));
    return new ShiftCalendar(ZoneId.of("UTC"), shifts, special)
        .runs(march(2), march(5)).stream()
            .map(run -> run.start() + " " + run.end() + " " + run.weekday() + " " + run.unusual())
            .toList();
  }

  private static LocalDate march(int day) {
    return LocalDate.of(2026, 3, day);
  }

  @Test
  void aClosedDayStartsNoShiftAndLetsTheNightBeforeItEnd() {
    assertThat(week(Map.of(march(3), SpecialDay.CLOSED, march(4), SpecialDay.UNUSUAL)))
        .containsExactly(
            "2026-03-02T22:00:00Z 2026-03-03T06:00:00Z MONDAY false",
            "2026-03-04T22:00:00Z 2026-03-05T06:00:00Z WEDNESDAY true");
  }

  @Test
  void aNightEndsWhenTheShiftOfASubstitutedDayStarts() {
    SpecialDay saturday = SpecialDay.as(DayOfWeek.SATURDAY);
    assertThat(week(Map.of(march(3), saturday, march(5), saturday)))
        .containsExactly(
            "2026-03-02T22:00:00Z 2026-03-03T05:00:00Z MONDAY false",
            "2026-03-03T05:00:00Z 2026-03-03T12:00:00Z SATURDAY false",
            "2026-03-04T22:00:00Z 2026-03-05T05:00:00Z WEDNESDAY false");
  }

  @Test
  void aStartInTheSpringGapIsTheMomentOfTheJump() {
    assertThat(berlin("02:30", "10:00", "2025-03-30").start())
        .isEqualTo(Instant.parse("2025-03-30T01:00:00Z"));
  }
}
