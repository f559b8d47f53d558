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

  @Test
  void aStartInTheSpringGapIsTheMomentOfTheJump() {
    assertThat(berlin("02:30", "10:00", "2025-03-30").start())
        .isEqualTo(Instant.parse("2025-03-30T01:00:00Z"));
  }
}
