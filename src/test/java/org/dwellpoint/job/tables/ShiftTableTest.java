package org.dwellpoint.job.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Random;
import java.util.stream.Collectors;
import org.dwellpoint.io.sheet.Cell;
import org.dwellpoint.job.SettingValues;
import org.dwellpoint.job.Sites;
import org.dwellpoint.site.ShiftRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShiftTableTest {
  private static final String[] DAYS = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Mon-Fri|12345",
        "Fri-Mon|1567",
        "Mon,Wed|13",
        "MONDAY to thursday, Sat|12346",
        "Mo.–Fr.|12345",
        "Di/Do/So|247",
        "Montag bis Mittwoch und Samstag|1236",
        "daily|1234567",
        "Täglich|1234567",
        "weekends|67",
        "Tues & Thurs|24",
        "周一至周五|12345",
        "Mon - Tue; Sun|127"
      })
  void days(String text, String numbers) {
    assertThat(
            Weekdays.parse(text).stream()
                .map(day -> "" + day.getValue())
                .collect(Collectors.joining()))
        .isEqualTo(numbers);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1-5", "T", "Mon-", "Mon-Wed-Fri", "Monkey", ",", "星期", "Werktags"})
  void unclearDays(String text) {
    assertThatThrownBy(() -> Weekdays.parse(text)).hasMessageContaining("not a list of days");
  }

  @ParameterizedTest
  @CsvSource({
    "6:00, 06:00",
    "06:00:30, 06:00:30",
    "24:00, 00:00",
    "2:00 PM, 14:00",
    "12am, 00:00",
    "12:30 p.m., 12:30",
    "6, 06:00",
    "0600, 06:00",
    "140000, 14:00",
    "6.30 Uhr, 06:30",
    "22h, 22:00",
    "0.583333333, 14:00",
    "0.75, 18:00",
    "1899-12-30 06:00:00, 06:00",
    "06:00:00.000, 06:00"
  })
  void times(String text, LocalTime time) {
    assertThat(ClockTimes.parse(new Cell(text, false))).isEqualTo(time);
  }

  @ParameterizedTest
  @ValueSource(strings = {"24:01", "6:60", "13 PM", "0.25", "6.5", "06:00+01:00", "early"})
  void unclearTimes(String text) {
    assertThatThrownBy(() -> ClockTimes.parse(new Cell(text, false)))
        .hasMessageStartingWith("'" + text + "' is not");
  }

  @Test
  void zones() {
    assertThat(SettingValues.zone("america/new york")).isEqualTo(ZoneId.of("America/New_York"));
    assertThat(SettingValues.zone("W. Europe Standard Time")).isEqualTo(ZoneId.of("Europe/Berlin"));
    assertThatThrownBy(() -> SettingValues.zone("Europe/Berln"))
        .hasMessageContaining("'Europe/Berlin'?");
    assertThatThrownBy(() -> SettingValues.zone("EST")).hasMessageContaining("Give a region");
  }

  @Test
  void aNameMayHaveOtherTimesOnOtherDaysAndEqualTimesAreAWholeDay() {
    Sites sites = shifts("W,UTC,day,Fri,6:00,14:00\nW,UTC,day,Sat,6:00,6:00\n");
    assertThat(
            sites
                .site()
                .warehouses()
                .get(0)
                .calendar()
                .runs(LocalDate.of(2026, 3, 6), LocalDate.of(2026, 3, 9)))
        .map(ShiftRun::end)
        .map(Object::toString)
        .containsExactly("2026-03-06T14:00:00Z", "2026-03-08T06:00:00Z");
  }

  @Test
  void conflicts() {
    assertThat(shifts("W,UTC,night,Sun,22:00,06:30\nW,UTC,early,Mon,06:00,14:00\n").failure())
        .contains(
            "line 3: shift 'early' (Mon 06:00 to 14:00) overlaps shift 'night' (Sun 22:00 to 06:30) on line 2.");
    assertThat(shifts("W,UTC,a,Mon,6,10\nW,UTC,a,Mon,12,14\n").failure())
        .contains("line 3", "the name of another shift of that day");
    assertThat(shifts("W,UTC,a,Mon,6,10\nW,Asia/Tokyo,b,Tue,6,10\n").failure())
        .contains("line 3: time_zone is Asia/Tokyo, but UTC on line 2.");
  }

  @Test
  void overlapsAgreeWithMarkingTheHoursOfAWeek() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      boolean[] taken = new boolean[7 * 24];
      boolean overlap = false;
      StringBuilder rows = new StringBuilder();
      for (int shift = 0; shift < 3; shift++) {
        int day = (5 + random.nextInt(4)) % 7;
        int start = 4 * random.nextInt(6);
        int hours = 4 + 4 * random.nextInt(6);
        for (int hour = day * 24 + start; hour < day * 24 + start + hours; hour++) {
          overlap |= taken[hour % taken.length];
          taken[hour % taken.length] = true;
        }
        rows.append(
            "W,UTC," + shift + "," + DAYS[day] + "," + start + "," + (start + hours) % 24 + "\n");
      }
      Sites sites = shifts(rows.toString());
      if (overlap) {
        assertThat(sites.failure()).contains("overlaps");
      } else {
        assertThat(sites.site().warehouses().get(0).calendar().shifts()).hasSize(3);
      }
    }
  }

  private Sites shifts(String rows) {
    Sites sites = new Sites(folder);
    sites.table("shifts", Sites.SHIFTS + rows);
    return sites;
  }
}
