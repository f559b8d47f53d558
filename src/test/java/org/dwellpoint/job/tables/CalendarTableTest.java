package org.dwellpoint.job.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dwellpoint.site.SpecialDay.AS_SUNDAY;
import static org.dwellpoint.site.SpecialDay.CLOSED;
import static org.dwellpoint.site.SpecialDay.UNUSUAL;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import org.dwellpoint.job.Sites;
import org.dwellpoint.site.SpecialDay;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalendarTableTest {
  private static final String HEADER = "warehouse,date,as\n";
  private static final LocalDate MAY_1 = LocalDate.of(2026, 5, 1);
  private static final LocalDate DEC_25 = LocalDate.of(2026, 12, 25);

  @TempDir Path folder;
  private Sites sites;

  @BeforeEach
  void writeJob() {
    sites = new Sites(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADER + "W,2026-05-01,Sun\n*,2026-12-25,closed\n*,2026-12-25,CLOSED",
        "Feiertage\n\nDatum;Lager;Als;Anlass\n1.5.2026;w;Sonntag;x\nFr, 25.12.26;W;geschlossen;y",
        HEADER + "W,05/01/2026,sunday\nW,12/25/2026,Closed",
        HEADER + "W,01/05/2026,as Sun.\nW,25/12/2026,closed",
        HEADER + "W,20260501,Sun\nW,2026-12-25 00:00:00,closed",
        HEADER + "W,46143,周日\nW,\"Dec 25, 2026\",closed"
      })
  void exportsOfOneCalendar(String table) {
    sites.table("calendar", table);
    assertThat(days(0)).isEqualTo(Map.of(MAY_1, AS_SUNDAY, DEC_25, CLOSED));
    assertThat(sites.warnings).isEmpty();
  }

  @Test
  void aWarehousesOwnRowWins() {
    sites.table("aisles", Sites.AISLES + "V,1,40,10,2,1\nW,1,40,10,2,1\n");
    sites.table("shifts", Sites.SHIFTS + "V,UTC,a,daily,6,14\nW,UTC,a,daily,6,14\n");
    sites.table(
        "calendar",
        HEADER
            + "W,2026-05-01,unusual\n*,2026-05-01,closed\n*,2026-12-25,closed\nW,2026-12-25,Fri\n"
            + "X,2026-12-24,closed\n");
    assertThat(days(1)).isEqualTo(Map.of(MAY_1, UNUSUAL));
    assertThat(sites.warnings).singleElement().asString().contains("line 6: warehouse 'X' is not");
    assertThat(days(0)).isEqualTo(Map.of(MAY_1, CLOSED, DEC_25, CLOSED));
  }

  @Test
  void theOrderOfDayAndMonthIsNeverGuessed() {
    sites.table("calendar", HEADER + "W,01/05/2026,closed\n");
    assertThat(sites.failure()).contains("line 2, column date: '01/05/2026' reads both");
    sites.flags.put("date_order", "day-first");
    assertThat(days(0)).containsOnlyKeys(MAY_1);
  }

  @Test
  void everyFaultHasItsPlace() {
    sites.table(
        "calendar",
        HEADER
            + "W,2026-05-01,closed\nw,1.5.2026,Sun\nW,2026-02-30,closed\nW,2026-05-02,holiday\n"
            + "W,2026-05-03,7\nW,2026-05-04 14:00,closed\n");
    assertThat(sites.failure())
        .startsWith("5 problems")
        .contains(
            "line 3: 2026-05-01 of warehouse 'W' is given as 'Sun', but as 'closed' on line 2")
        .contains("line 4, column date: '2026-02-30' is not a date")
        .contains("line 5, column as: 'holiday' is not a kind of day")
        .contains("line 6, column as: '7'", "line 7, column date");
  }

  private Map<LocalDate, SpecialDay> days(int warehouse) {
    return sites.site().warehouses().get(warehouse).calendar().specialDays();
  }
}
