package org.dwellpoint.scope;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.dwellpoint.ingest.time.ZoneClock;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.Shift;
import org.dwellpoint.site.ShiftCalendar;
import org.dwellpoint.site.ShiftRun;
import org.dwellpoint.site.SpecialDay;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The precomputed tables against java.time, over a year of clock changes. */
class ShiftTimelineTest {
  private static final LocalDate FROM = LocalDate.of(2026, 1, 1);

  @ParameterizedTest
  @CsvSource({
    "2025-12-23T03:00:00Z, true, false, false", // the night before the closed day
    "2025-12-23T12:00:00Z, false, true, false",
    "2025-12-24T05:59:59Z, false, true, false", // the night that the closed day would have had
    "2025-12-24T06:00:00Z, false, false, false",
    "2025-12-26T03:00:00Z, true, false, false", // the night before the unusual day
    "2025-12-26T12:00:00Z, false, false, true",
    "2025-12-27T03:00:00Z, false, false, true",
    "2025-12-27T23:00:00Z, true, false, false"
  })
  void givesANightToTheDayOnWhichItStarts(
      Instant time, boolean learned, boolean closed, boolean unusual) {
    Shift night =
        new Shift("night", EnumSet.allOf(DayOfWeek.class), LocalTime.of(22, 0), LocalTime.of(6, 0));
    Map<LocalDate, SpecialDay> special =
        Map.of(
            LocalDate.of(2025, 12, 23), SpecialDay.CLOSED,
            LocalDate.of(2025, 12, 26), SpecialDay.UNUSUAL);
    ShiftCalendar calendar = new ShiftCalendar(ZoneId.of("UTC"), List.of(night), special);
    ShiftTimeline.Segment segment =
        new ShiftTimeline(calendar, FROM, 14, 0).segment(Micros.of(time));
    assertThat(List.of(segment.isLearned(), segment.closed(), segment.unusual()))
        .containsExactly(learned, closed, unusual);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Europe/Berlin",
        "America/Santiago",
        "Australia/Lord_Howe",
        "Asia/Kathmandu",
        "UTC"
      })
  void placesEachTimeAsTheWallClockWould(String name) {
    ZoneId zone = ZoneId.of(name);
    List<Shift> shifts =
        List.of(
            new Shift(
                "day", EnumSet.allOf(DayOfWeek.class), LocalTime.of(6, 0), LocalTime.of(14, 30)),
            new Shift(
                "night",
                EnumSet.range(DayOfWeek.TUESDAY, DayOfWeek.SATURDAY),
                LocalTime.of(22, 0),
                LocalTime.of(6, 0)));
    ShiftTimeline timeline = new ShiftTimeline(new ShiftCalendar(zone, shifts), FROM, 365, 0);
    for (Instant quarter = Instant.parse("2024-12-30T00:00:00Z");
        quarter.isBefore(Instant.parse("2026-01-03T00:00:00Z"));
        quarter = quarter.plusSeconds(900)) {
      for (Instant time : List.of(quarter, quarter.minusNanos(1_000))) {
        LocalDateTime wall = LocalDateTime.ofInstant(time, zone);
        ShiftTimeline.Segment segment = timeline.segment(Micros.of(time));
        if (wall.getYear() != 2025) {
          assertThat(segment).isNull();
          continue;
        }
        ShiftRun run =
            segment.run() == ShiftTimeline.NONE ? null : timeline.runs().get(segment.run());
        assertThat(run == null ? "none" : run.shift() + run.date()).isEqualTo(shiftAt(wall));
        assertThat((long) segment.day())
            .isEqualTo(ChronoUnit.DAYS.between(FROM, wall.toLocalDate()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Europe/Berlin",
        "America/Santiago",
        "Australia/Lord_Howe",
        "Africa/Casablanca",
        "+03:00"
      })
  void convertsLocalTimesAsJavaTimeDoes(String name) {
    ZoneId zone = ZoneId.of(name);
    ZoneClock clock = ZoneClock.of(zone);
    Random random = new Random(2);
    for (int i = 0; i < 100_000; i++) {
      LocalDateTime wall =
          LocalDateTime.of(2024, 1, 1, 0, 0).plusMinutes(15L * random.nextInt(70_000));
      assertThat(clock.toUtc(Micros.of(wall.toInstant(ZoneOffset.UTC))))
          .isEqualTo(Micros.of(wall.atZone(zone).toInstant()));
      assertThat(clock.wasInClockChange())
          .isEqualTo(zone.getRules().getValidOffsets(wall).size() != 1);
    }
  }

  private static String shiftAt(LocalDateTime wall) {
    int minute = wall.getHour() * 60 + wall.getMinute();
    if (minute >= 6 * 60 && minute < 14 * 60 + 30) {
      return "day" + wall.toLocalDate();
    }
    LocalDate evening = wall.toLocalDate().minusDays(minute < 6 * 60 ? 1 : 0);
    boolean worked =
        evening.getDayOfWeek() != DayOfWeek.SUNDAY && evening.getDayOfWeek() != DayOfWeek.MONDAY;
    return worked && (minute < 6 * 60 || minute >= 22 * 60) ? "night" + evening : "none";
  }
}
