package org.dwellpoint.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dwellpoint.report.Outputs.MONDAY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import org.dwellpoint.output.table.AisleRow;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.RuleRow.After;
import org.dwellpoint.report.Outputs.Run;
import org.dwellpoint.report.Outputs.Shift;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.SharedCrane;
import org.dwellpoint.testing.Dwell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The export of dwell rules, of the shifts that have not ended, and of shared cranes. */
class RulesExportTest {
  @TempDir Path out;

  @Test
  void printsEachListInOrderWithEmptyCellsForWhatARuleDoesNotTest() {
    Run run = new Run(1);
    run.shift("MUC", "A", MONDAY)
        .rule(
            0,
            2,
            new After("storage", "=IN", null, null, 12.5),
            new RuleRow.Dwell("A", 3.5, 0.5, null, 4, 1))
        .rule(0, 8, After.ANY, null);
    run.publishTo(out);

    assertThat(Dwell.run("export", out, "--rules").exits(0).out().lines())
        .containsExactly(
            "warehouse,aisle,shift_date,shift,priority,time_zone,starts_at_local,ends_at_local,starts_at,ends_at,"
                + "after_operation,after_port,after_aisle,from_x_min_m,from_x_max_m,action,dwell_aisle,dwell_port,"
                + "dwell_bay,dwell_level,dwell_x_m,dwell_y_m,expected_response_s,observations,run_id",
            "MUC,A,2025-03-24,early,1,Europe/Berlin,2025-03-24T06:00:00+01:00,2025-03-24T08:00:00+01:00,"
                + "2025-03-24T05:00:00Z,2025-03-24T07:00:00Z,storage,'=IN,,,12.5,go,A,,4,1,3.5,0.5,1.5,10,run1",
            "MUC,A,2025-03-24,early,2,Europe/Berlin,2025-03-24T06:00:00+01:00,2025-03-24T14:00:00+01:00,"
                + "2025-03-24T05:00:00Z,2025-03-24T13:00:00Z,,,,,,stay,,,,,,,2.5,20,run1");
  }

  @Test
  void rulesThatAreMissingOrOlderThanTheScheduleAreNeverPassedOverInSilence() {
    Run withoutRules = new Run(1);
    withoutRules.shift("HAM", "A", MONDAY);
    withoutRules.publishTo(out);
    assertThat(Dwell.run("export", out, "--rules").exits(2).err())
        .contains("has no rules", "Run 'dwell plan' again");

    Run withRules = new Run(2);
    withRules.shift("MUC", "A", MONDAY).rule(0, 8, After.ANY, null);
    withRules.publishTo(out);
    assertThat(Dwell.run("export", out, "--rules").exits(0).err())
        .contains("'HAM'")
        .doesNotContain("MUC");

    Run cutShort = new Run(3);
    cutShort.shift("MUC", "A", MONDAY);
    cutShort.publishTo(out);
    assertThat(Dwell.run("export", out, "--rules", "--warehouse", "MUC").exits(0).err())
        .contains("'MUC'")
        .doesNotContain("HAM");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Pacific/Kiritimati", "UTC", "Pacific/Pago_Pago", "Asia/Tokyo"})
  void currentKeepsTheRunningShiftWholeWhicheverDayItStartedOn(String zone) {
    Run run = new Run(1);
    shiftFromNow(run, "over", zone, -10);
    shiftFromNow(run, "running", zone, -5);
    shiftFromNow(run, "coming", zone, 20);
    run.publishTo(out);

    assertThat(
            Dwell.run("export", out, "--current", "--format", "json")
                .exits(0)
                .json()
                .findValuesAsText("aisle"))
        .containsExactlyInAnyOrder("running", "coming");
    assertThat(
            Dwell.run("export", out, "--current", "--rules", "--format", "json")
                .exits(0)
                .json()
                .findValuesAsText("aisle"))
        .containsExactlyInAnyOrder("running", "running", "coming", "coming");
  }

  @Test
  void aPlanThatHasRunOutLeavesTheLastExportInPlace() throws IOException {
    Run old = new Run(1);
    old.shift("HAM", "A", MONDAY);
    old.aisles.add(new AisleRow("HAM", aisle("A"), null, "run1"));
    old.publishTo(out);
    Path file = Files.writeString(out.resolve("loaded.csv"), "old");
    assertThat(Dwell.run("export", out, "--current", "--to", file).exits(2).err())
        .contains("has ended", "2025-03-24");
    assertThat(file).hasContent("old");

    Run fresh = new Run(2);
    shiftFromNow(fresh, "A", "UTC", 0);
    fresh.publishTo(out);
    assertThat(Dwell.run("export", out, "--current").exits(0).err()).contains("'HAM' has no row");
  }

  @Test
  void aSiteWithASharedCraneGetsTheAisleOfEachDwellPoint() {
    Run run = new Run(1);
    for (String name : List.of("A", "B")) {
      run.shift("W", name, MONDAY).dwellAisle = "B";
      run.aisles.add(
          new AisleRow(
              "W", aisle(name).withSharedCrane(new SharedCrane("C", 0, 5, 1)), null, "run1"));
    }
    run.publishTo(out);

    assertThat(
            Dwell.run("export", out, "--format", "json")
                .exits(0)
                .json()
                .findValuesAsText("dwell_aisle"))
        .containsExactly("B", "B");
  }

  @Test
  void theAisleOfADwellPointIsPrintedForExactlyTheWarehousesThatNeedIt() {
    Run earlier = new Run(1);
    for (String name : List.of("A", "B")) {
      Shift shift = earlier.shift("W", name, MONDAY);
      shift.dwellAisle = "B";
      shift.share = 0.5;
    }
    earlier.shift("OWN", "A", MONDAY);
    earlier.publishTo(out);
    // By the next day, each aisle has a crane of its own.
    Run later = new Run(2);
    later.shift("W", "A", MONDAY.plusDays(1));
    later.aisles.add(new AisleRow("W", aisle("A"), null, "run2"));
    later.publishTo(out);

    assertThat(Dwell.run("export", out, "--warehouse", "W").exits(0).out())
        .contains("run_id,dwell_aisle", "run1,B");
    assertThat(Dwell.run("export", out, "--warehouse", "OWN").exits(0).out())
        .doesNotContain("dwell_aisle");
  }

  /** Adds a shift of eight hours, whose first rule holds for the first hour only. */
  private static void shiftFromNow(Run run, String aisle, String zone, int hours) {
    ZonedDateTime start = Instant.now().plus(Duration.ofHours(hours)).atZone(ZoneId.of(zone));
    Shift shift = run.shift("W", aisle, start.toLocalDate());
    shift.zone = start.getZone();
    shift.hour = start.getHour();
    shift.rule(0, 1, After.ANY, null).rule(0, 8, After.ANY, null);
  }

  private static Aisle aisle(String name) {
    return new Aisle(
        name, new Rack(20, 10, null), Crane.of(1, 1), List.of(Port.DEFAULT), List.of());
  }
}
