package org.dwellpoint.exports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntBiFunction;
import java.util.function.UnaryOperator;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Four aisles work from 06:00 to 18:00 every day for four weeks, up to Sunday 16 February. */
class PlausibilityTest {
  private static final LocalDate FROM = LocalDate.parse("2025-02-17");
  private static final LocalDate TUESDAY = LocalDate.parse("2025-02-04");

  private SmallSite site;

  @BeforeEach
  void site(@TempDir Path folder) {
    site = SmallSite.in(folder);
    List<String> aisles =
        new ArrayList<>(List.of("warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps"));
    for (int aisle = 1; aisle <= 4; aisle++) {
      aisles.add("MUC," + aisle + ",20,10,1,1");
    }
    site.write("aisles.csv", aisles.toArray(String[]::new));
    site.write(
        "shifts.csv",
        "warehouse,time_zone,shift,days,start,end",
        "MUC,Europe/Berlin,day,daily,06:00,18:00");
  }

  @Test
  void isQuietOnNoiseQuietWeekendsAndUnequalAisles() {
    Random random = new Random(5);
    log(
        (day, aisle) ->
            (day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0 ? 2 : 15)
                * aisle
                * random.nextInt(60, 140)
                / 100);
    assertThat(warnings()).isEmpty();
  }

  @Test
  void namesADayThatWasCutShort() {
    log((day, aisle) -> day.equals(TUESDAY) || day.equals(FROM.minusDays(1)) ? 3 : 40);
    assertThat(warnings())
        .singleElement()
        .asString()
        .startsWith(
            "thin_day: MUC has far fewer requests than usual on 2025-02-04 (12, usually 160),"
                + " 2025-02-16 (12, usually 160).");
  }

  @Test
  void aClosedOrUnusualDayRaisesNoWarning() {
    log((day, aisle) -> day.equals(TUESDAY) || day.isAfter(FROM.minusDays(4)) ? 0 : 40);
    site.write(
        "calendar.csv",
        "warehouse,date,as",
        "*,2025-02-04,unusual",
        "MUC,2025-02-14,closed",
        "MUC,2025-02-15,closed",
        "MUC,2025-02-16,closed");
    site.job("logs: logs", "calendar: calendar.csv");
    assertThat(Checked.of(site.folder()).allWarnings()).isEmpty();
  }

  @Test
  void aLogThatHasStoppedIsStaleAndNothingElse() {
    log((day, aisle) -> day.isAfter(TUESDAY) ? 0 : 40);
    assertThat(Checked.of(site.folder()).allWarnings())
        .singleElement()
        .asString()
        .startsWith("stale_log");
  }

  @Test
  void namesAislesThatLackADayHaveStoppedOrHardlyAppear() {
    log(
        (day, aisle) ->
            (aisle == 1 && day.equals(TUESDAY))
                    || (aisle == 2 && day.isAfter(FROM.minusDays(20)))
                    || (aisle == 3 && !day.equals(TUESDAY))
                ? 0
                : aisle == 3 ? 2 : 40);
    assertThat(warnings())
        .singleElement()
        .asString()
        .contains(
            "thin_aisle",
            "aisle 1 on 2025-02-04 (0, usually 40);",
            "aisle 2 on 2025-01-29 (0, usually 40) and 18 later days;",
            "aisle 3 (2, a typical aisle has");
  }

  @Test
  void noticesTimesInTheWrongZone() {
    log((day, aisle) -> 12, time -> time.minusHours(6));
    assertThat(warnings())
        .singleElement()
        .asString()
        .startsWith("outside_shifts: 672 of the 1,344 requests of MUC (50%) came outside every");
  }

  @Test
  void noticesOneTimeOfDayButNotWavesOfOrders() {
    log((day, aisle) -> 40, time -> time.toLocalDate().atTime(8, 13, 22));
    assertThat(warnings()).singleElement().asString().contains("same time of day, 08:13:22");
    log((day, aisle) -> 40, time -> time.withHour(time.getHour() / 6 * 6).withMinute(0));
    assertThat(warnings()).isEmpty();
  }

  @Test
  void noticesATwelveHourClockButNotASiteThatWorksOnlyMornings() {
    log((day, aisle) -> 40, time -> time.withHour((time.getHour() + 11) % 12 + 1));
    String header = "warehouse,time_zone,shift,days,start,end";
    site.write("shifts.csv", header, "MUC,Europe/Berlin,all,daily,00:00,00:00");
    assertThat(warnings()).singleElement().asString().startsWith("twelve_hour_clock");
    site.write("shifts.csv", header, "MUC,Europe/Berlin,early,daily,01:00,13:00");
    assertThat(warnings()).isEmpty();
  }

  @Test
  void aRefusalOfAllRowsNamesTheLikelyCause() {
    log((day, aisle) -> 40, time -> time.toLocalDate().atStartOfDay());
    assertThatThrownBy(this::warnings).hasMessageContaining("The column probably holds only dates");
  }

  private void log(ToIntBiFunction<LocalDate, Integer> requests) {
    log(requests, UnaryOperator.identity());
  }

  private void log(
      ToIntBiFunction<LocalDate, Integer> requests, UnaryOperator<LocalDateTime> distort) {
    List<String> lines = new ArrayList<>(List.of("warehouse,aisle,requested_at,operation"));
    for (LocalDate day : FROM.minusDays(28).datesUntil(FROM).toList()) {
      for (int aisle = 1; aisle <= 4; aisle++) {
        int count = requests.applyAsInt(day, aisle);
        for (int i = 0; i < count; i++) {
          LocalDateTime time = day.atTime(6, 0).plusMinutes(720L * i / count);
          lines.add("MUC," + aisle + "," + distort.apply(time) + ",pick");
        }
      }
    }
    site.log(lines.toArray(String[]::new));
  }

  private List<String> warnings() {
    return Checked.of(site.folder()).usable().allWarnings();
  }
}
