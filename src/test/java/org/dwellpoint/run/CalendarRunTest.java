package org.dwellpoint.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.Dwell;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The calendar in whole runs. Two warehouses work a day shift every day and a night shift from
 * Monday to Friday, and are planned from Monday 17 February 2025.
 */
class CalendarRunTest {
  private static final LocalDate FIRST_LOGGED = LocalDate.of(2025, 2, 3);

  @TempDir Path folder;
  private SmallSite site;

  /** Each shift has four requests, all retrievals but for the storages of Tuesday the 11th. */
  @BeforeEach
  void writeSite() {
    site = SmallSite.in(folder);
    site.write(
        "aisles.csv",
        "warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps",
        "MUC,01,20,10,1,1",
        "BER,01,20,10,1,1");
    site.write("ports.csv", "warehouse,aisle,port,x_m,y_m", "MUC,*,A,0,0", "BER,*,A,0,0");
    List<String> shifts = new ArrayList<>(List.of("warehouse,time_zone,shift,days,start,end"));
    List<String> log = new ArrayList<>(List.of(SmallSite.HEADER));
    for (String warehouse : List.of("MUC", "BER")) {
      shifts.add(warehouse + ",Europe/Berlin,day,Mon-Sun,06:00,18:00");
      shifts.add(warehouse + ",Europe/Berlin,night,Mon-Fri,22:00,06:00");
      for (LocalDate day : FIRST_LOGGED.datesUntil(FIRST_LOGGED.plusWeeks(2)).toList()) {
        String operation = day.getDayOfMonth() == 11 ? "storage" : "retrieval";
        boolean hasNight = day.getDayOfWeek().getValue() <= 5;
        for (int hour : hasNight ? List.of(7, 9, 11, 13, 22, 23, 25, 27) : List.of(7, 9, 11, 13)) {
          log.add(
              String.join(
                  ",",
                  warehouse,
                  "01",
                  day.atStartOfDay().plusHours(hour).toString(),
                  operation,
                  "A"));
        }
      }
    }
    site.write("shifts.csv", shifts.toArray(String[]::new));
    site.log(log.toArray(String[]::new));
    site.job("logs: logs", "calendar: calendar.csv", "history_days: 14", "estimator: counts");
  }

  @Test
  void closingAPublishedDayRemovesOnlyThatWarehousesRows() {
    calendar("MUC,2025-02-19,Sun");
    site.run("plan").exits(0);
    assertThat(shiftsOn("schedule", 18))
        .containsExactly("BER|day", "BER|night", "MUC|day", "MUC|night");
    assertThat(shiftsOn("schedule", 19)).containsExactly("BER|day", "BER|night", "MUC|day");

    calendar("*,2025-02-18,closed", "BER,2025-02-18,Tue", "*,2025-02-20,closed");
    site.run("plan").exits(0);

    for (String table : List.of("schedule", "rules")) {
      assertThat(shiftsOn(table, 17)).contains("MUC|night");
      assertThat(shiftsOn(table, 18)).containsExactly("BER|day", "BER|night");
      assertThat(shiftsOn(table, 19)).hasSize(4);
      assertThat(shiftsOn(table, 20)).isEmpty();
    }
  }

  @Test
  void aJobForOneWarehouseMayCloseEveryDayOfItsRun() {
    calendar();
    site.run("plan").exits(0);
    site.write(
        "aisles.csv",
        "warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps",
        "MUC,01,20,10,1,1");
    calendar("*,2025-02-17,closed");

    site.run("plan", "--days", 1, "--max-reject-rate", 1).exits(0);

    assertThat(shiftsOn("schedule", 17)).containsExactly("BER|day", "BER|night");
    assertThat(shiftsOn("rules", 17)).containsExactly("BER|day", "BER|night");
    assertThat(shiftsOn("schedule", 18)).hasSize(4);
  }

  @Test
  void nothingIsLearnedFromAClosedOrUnusualDayNorFromItsNight() {
    calendar("MUC,2025-02-11,closed", "BER,2025-02-11,unusual");

    Dwell plan = site.run("plan").exits(0);

    assertThat(plan.out()).containsPattern("8 [^,]*closed day");
    assertThat(plan.err()).doesNotContain("2025-02-11");
    assertThat(site.schedule("DISTINCT shift, alpha, observations", "ORDER BY 1"))
        .containsExactly("day|0.0|52", "night|0.0|36");
  }

  @Test
  void aBacktestReplaysAnUnusualDayButNoClosedOne() {
    calendar("MUC,2025-02-11,closed", "BER,2025-02-11,unusual");

    Dwell backtest = site.run("backtest", "--from", "2025-02-10", "--days", 3).exits(0);

    // Eight requests a day, on three days at BER and two at MUC.
    assertThat(backtest.out())
        .containsPattern("Replayed +40 requests")
        .containsPattern("8 [^,]*closed day");
  }

  private void calendar(String... rows) {
    site.write("calendar.csv", "warehouse,date,as", String.join("\n", rows));
  }

  private List<String> shiftsOn(String table, int dayOfFebruary) {
    return Duck.select(
        "DISTINCT warehouse, shift",
        site.out(),
        table + "/*/*.parquet",
        "WHERE shift_date = '2025-02-" + dayOfFebruary + "' ORDER BY 1, 2");
  }
}
