package org.dwellpoint.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dwellpoint.report.Outputs.MONDAY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.dwellpoint.diagnose.AisleFit.Band;
import org.dwellpoint.output.table.AisleRow;
import org.dwellpoint.output.table.AisleRow.RetrievalMap;
import org.dwellpoint.output.table.ModelCheckRow;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.RuleRow.After;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.output.table.ScheduleRow.Beta;
import org.dwellpoint.report.Outputs.Run;
import org.dwellpoint.report.Outputs.Shift;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.SharedCrane;
import org.dwellpoint.site.Zone;
import org.dwellpoint.solve.Demand;
import org.dwellpoint.solve.Model;
import org.dwellpoint.solve.Objective;
import org.dwellpoint.solve.Problem;
import org.dwellpoint.solve.Solution;
import org.dwellpoint.solve.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

class BrowserTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)><!--&amp;";
  private static final List<Port> PORTS =
      List.of(
          new Port("IN1", Port.Role.INPUT, new Point(-2, 1)),
          new Port("IN2", Port.Role.BOTH, new Point(60, 0)),
          new Port("OUT", Port.Role.OUTPUT, new Point(-2, 6)));
  private static final Crane CRANE = new Crane(new Drive(3, 0.8), new Drive(1, 0.7));
  private static final Rack RACK = new Rack(60, 15, new Grid(40, 20));
  private static final List<Zone> ZONES =
      List.of(new Zone(0, 15, 0, 7.5, 7), new Zone(15, 60, 0, 15, 3));

  @TempDir Path out;

  @Test
  void answersFirstAndThenExplainsAnyAisle() throws IOException {
    site().publishTo(out);
    try (Browser browser = new Browser(1280, 3200)) {
      browser.open(out);
      browser.screenshot("laptop");
      assertThat(browser.text("#answer"))
          .contains(
              "Backtest",
              "The dwell rules save 3.00 s a request (30.0%)",
              "Load the rules",
              "waiting at the input",
              "in 1 of 2 warehouses");
      assertThat(browser.text("#warehouses tbody tr:last-child")).contains("HAM", "Modelled");
      assertThat(browser.text("#attention"))
          .contains("HAM: stale log", "12 of 10,000 log rows rejected");
      assertThat(browser.text("#sweep tbody tr")).startsWith("middle");

      browser.find("#search").sendKeys("learn muc", Keys.ENTER);
      assertThat(browser.text("#aisle-name")).isEqualTo("Aisle MUC / learned");
      browser.find("#shift option").click();
      assertThat(browser.text("#why"))
          .contains("waits at bay", "85% of requests", "that the log shows");
      assertThat(browser.all("#surface .port")).hasSize(3);
      assertThat(browser.all("#surface .band")).hasSize(12);
      assertThat(browser.all("#retrievals .area")).hasSize(200);
      assertThat(browser.all(".beta")).hasSize(42);
      for (String oneForEachShift : List.of("#surface .dwell", ".alpha", "#schedule tbody tr")) {
        assertThat(browser.all(oneForEachShift)).hasSize(21);
      }
      assertThat(
              browser.number(
                  "(box => box.width / box.height)(document.querySelector('.face').getBBox())"))
          .isCloseTo(60.0 / 15, within(1e-3));
      assertThat(browser.all("#rules li"))
          .extracting(WebElement::getText)
          .containsExactly(
              "After a storage through port IN2 that ended at 20 m or beyond: go to port IN2. Expect 1.50 s; rests on 10 requests.",
              "From 08:00 to 10:00, after a retrieval: stay where the task ended. Expect 2.50 s; rests on 20 requests.",
              "Otherwise: go to bay 10, level 5. Expect 3.50 s; rests on 30 requests.");
      assertThat(browser.all("#rules .rule text"))
          .extracting(WebElement::getText)
          .containsExactly("1", "3");
      assertThat(browser.all("#trade circle.price")).hasSize(3);
      assertThat(browser.text("#trade tbody tr:nth-child(2)")).isEqualTo("0.1 7.50 s 1.5 m");
      assertThat(browser.all("#model-check circle")).hasSize(3);
      assertThat(browser.text("#model-check"))
          .contains("by 1.50 s", "now stays", "“Dwell rules” saves 5.00 s a request (41.7%)");
      browser.screenshot("aisle");

      browser.find("#schedule tbody tr:nth-child(3)").click();
      assertThat(browser.text("#why")).contains("waits at port IN1", "75% of requests");
      assertThat(browser.errors()).isEmpty();
    }
  }

  @Test
  void theSurfaceAgreesWithTheSolverAndThePageFitsAPhone() throws IOException {
    site().publishTo(out);
    try (Browser browser = new Browser(375, 3000)) {
      browser.open(out);
      browser.screenshot("phone");
      assertThat(browser.number("document.documentElement.scrollWidth")).isEqualTo(375);
      assertThat(browser.number("labels.length")).isEqualTo(5);
      for (int aisle = 0; aisle < 5; aisle++) {
        String worstError =
            """
            (({rack, shifts}) => Math.max(...shifts.flatMap(shift => [
              responseFunction(rack, shift)(shift.x, shift.y) / shift.response,
              responseFunction(rack, shift)(30, 7.5) / shift.centerResponse,
            ]).map(ratio => Math.abs(ratio - 1))))
            """;
        // The learned map is coarser than the cells; the others differ by rounding only.
        double allowed =
            browser.number("+labels[" + aisle + "].endsWith('learned')") == 1 ? 0.005 : 2e-4;
        assertThat(browser.number(worstError + "(loadAisle(overview, " + aisle + "))"))
            .isBetween(0.0, allowed);
      }
    }
  }

  @Test
  void theAislesOfASharedCraneAreDrawnTogether() throws IOException {
    Run run = new Run(1);
    for (int i = 0; i < 2; i++) {
      Aisle aisle =
          new Aisle(
                  "A" + i,
                  new Rack(10, 0.01, null),
                  Crane.of(1, 1),
                  List.of(Port.DEFAULT),
                  List.of())
              .withSharedCrane(new SharedCrane("C", 4.0 * i, 3, 2));
      run.aisles.add(new AisleRow("W", aisle, null, run.id));
      Shift shift = run.shift("W", aisle.name(), MONDAY);
      shift.dwellAisle = "A0";
      shift.x = 2;
      shift.y = 0;
      shift.alpha = 0.5;
      shift.share = 0.75 - 0.5 * i;
    }
    run.publishTo(out);
    try (Browser browser = new Browser(1280, 1600)) {
      browser.open(out);
      assertThat(browser.text("#crane")).contains("Crane C serves 2 aisles", "75% of requests");
      // From x = 2 in A0, its port is 2 s away and its rack 3.4 s. A1's port is 2 + 5 s away, and
      // its rack 5 s more.
      assertThat(browser.number("craneResponse(view.aisle, view.shift)(2, 0)"))
          .isCloseTo(0.75 * (2 + 3.4) / 2 + 0.25 * (7 + 12) / 2, within(1e-3));
      browser.find("#crane .lane:last-of-type rect").click();
      assertThat(browser.text("#aisle-name")).isEqualTo("Aisle W / A1");
      assertThat(browser.text("#why")).contains("2 m along, 0 m up in aisle A0");
      assertThat(browser.all("#surface .dwell")).isEmpty();
      assertThat(browser.errors()).isEmpty();
    }
  }

  @Test
  void markupStaysTextAndAnyOneTableMakesAPage() throws IOException {
    Run marked = new Run(1);
    Shift shift = marked.shift(MARKUP, MARKUP, MONDAY);
    shift.name = MARKUP;
    shift.port = MARKUP;
    shift.observations = 0;
    shift.rule(
        0,
        8,
        new After("storage", MARKUP, MARKUP, null, null),
        new RuleRow.Dwell(MARKUP, 10, 2, MARKUP, null, null));
    shift.betas = List.of(new Beta(MARKUP, 1));
    List<Port> port = List.of(new Port(MARKUP, Port.Role.BOTH, new Point(10, 2)));
    marked.aisles.add(
        new AisleRow(MARKUP, new Aisle(MARKUP, RACK, CRANE, port, List.of()), null, marked.id));
    marked.sweep(MARKUP, MARKUP, MARKUP, new double[] {1}, new double[] {1});
    marked.warnings.add(new RunRow.Warning(MARKUP, MARKUP, MARKUP));
    Run planned = new Run(1);
    planned.shift("W", "A", MONDAY);
    Run replayed = new Run(1);
    replayed.replay("W", "A", MONDAY, 10, 5, 9, 5);
    Run swept = new Run(1);
    swept.sweep("W", "A", "front", new double[] {1, 2}, new double[] {9, 7});
    Run failed = new Run(1);
    failed.error = "No log was found.";

    try (Browser browser = new Browser(1280, 800)) {
      open(browser, marked, "marked");
      for (String part :
          List.of(
              "#aisle-name",
              "#why",
              "#rules",
              "#schedule",
              "#warehouses",
              "#attention",
              "#sweep")) {
        assertThat(browser.text(part)).contains(MARKUP);
      }
      browser.find("#search").sendKeys("<img");
      assertThat(browser.text("#matches")).contains(MARKUP);
      assertThat(browser.all("img")).isEmpty();

      assertThat(open(browser, planned, "planned"))
          .contains("Modelled, not measured", "rack is not drawn");
      assertThat(open(browser, replayed, "replayed"))
          .contains("A fixed rule does as well as the schedule: staying put.");
      assertThat(open(browser, swept, "swept"))
          .contains("no schedule or backtest yet", "Travel speed (m/s)");
      assertThat(open(browser, failed, "failed"))
          .contains("The last plan failed", "No log was found.");
    }
  }

  @Test
  void aLargeSiteStaysSmallAndDrawsOneAisleAtATime() throws IOException {
    Run run = new Run(1);
    for (int i = 0; i < 2000; i++) {
      String warehouse = "W" + i / 20;
      Aisle aisle = new Aisle("A" + i % 20, RACK, CRANE, PORTS, List.of());
      run.aisles.add(new AisleRow(warehouse, aisle, coarse(nearTheFront()), run.id));
      for (int slot = 0; slot < 21; slot++) {
        Shift shift = slot(run, warehouse, aisle, slot);
        shift.x = Math.PI * slot;
        shift.y = Math.E;
        addRules(shift, aisle.name());
        shift.response = Math.sqrt(slot + 50.0);
      }
    }
    run.publishTo(out);
    try (Browser browser = new Browser(1280, 800)) {
      browser.open(out);
      assertThat(Files.size(out.resolve("report.html"))).isLessThan(11_000_000);
      assertThat(browser.number("document.querySelectorAll('main *').length")).isLessThan(3000);
      browser.find("#search").sendKeys("w9 a1", Keys.ENTER);
      assertThat(browser.text("#aisle-name")).isEqualTo("Aisle W9 / A1");
    }
  }

  private String open(Browser browser, Run run, String name) {
    run.publishTo(out.resolve(name));
    browser.open(out.resolve(name));
    return browser.text("main");
  }

  /** Five aisles, one for each way in which the page computes a surface. */
  private static Run site() {
    Run run = new Run(1);
    solve(run, "HAM", "plain", Model.CLOSED_FORM, List.of(), null);
    solve(run, "HAM", "zones", Model.CLOSED_FORM, ZONES, null);
    solve(run, "MUC", "cells", Model.DISCRETE, List.of(), null);
    solve(run, "MUC", "cells in zones", Model.DISCRETE, ZONES, null);
    solve(run, "MUC", "learned", Model.DISCRETE, List.of(), nearTheFront());
    run.replay("MUC", "learned", MONDAY.minusDays(2), 400, 8.1, 10, 12);
    run.replay("MUC", "learned", MONDAY.minusDays(1), 400, 7.9, 10, 12);
    run.replayRules("MUC", "learned", MONDAY.minusDays(2), 400, 7.1, 10.5);
    run.replayRules("MUC", "learned", MONDAY.minusDays(1), 400, 6.9, 10.5);
    List<Band> bands = List.of(new Band(8, 24), new Band(14, 31), new Band(25, 40));
    run.modelChecks.add(
        new ModelCheckRow("MUC", "learned", 740, 14, 30, 1.5, 6, 0.9, "stay", bands, run.id));
    run.sweep("MUC", "learned", "front", new double[] {2, 3, 4}, new double[] {12, 10, 9});
    run.sweep("MUC", "learned", "middle", new double[] {2, 3, 4}, new double[] {9, 8, 7.5});
    run.warnings.add(new RunRow.Warning("HAM", "stale_log", "The log of HAM ends on 2025-03-17."));
    run.rejected.add(new RunRow.Count("unknown_aisle", 12));
    return run;
  }

  private static void solve(
      Run run, String warehouse, String name, Model model, List<Zone> zones, double[] cells) {
    Aisle aisle = new Aisle(name, RACK, CRANE, PORTS, zones);
    run.aisles.add(new AisleRow(warehouse, aisle, cells == null ? null : coarse(cells), run.id));
    for (int slot = 0; slot < 21; slot++) {
      Shift shift = slot(run, warehouse, aisle, slot);
      Demand demand =
          new Demand(shift.alpha, shift.betas.stream().mapToDouble(Beta::beta).toArray());
      Solution solution =
          Solver.solve(
                  List.of(new Problem(aisle, model, Objective.EXPECTED, cells, List.of(demand))))
              .get(0)
              .get(0);
      addRules(shift, name);
      shift.model = model.label();
      shift.x = solution.dwell().x();
      shift.y = solution.dwell().y();
      shift.response = solution.expectedResponse();
      shift.input = solution.inputResponse();
      shift.center = solution.centerResponse();
      shift.port = solution.stop().port();
      if (shift.port == null) {
        shift.bay = RACK.grid().bay(solution.stop().cell());
        shift.level = RACK.grid().level(solution.stop().cell());
      }
    }
  }

  private static void addRules(Shift shift, String aisle) {
    shift
        .rule(
            0,
            8,
            new After("storage", "IN2", null, 20.0, null),
            new RuleRow.Dwell(aisle, 60, 0, "IN2", null, null))
        .rule(2, 4, new After("retrieval", null, null, null, null), null)
        .rule(0, 8, After.ANY, new RuleRow.Dwell(aisle, 14.25, 3.375, null, 10, 5));
  }

  private static Shift slot(Run run, String warehouse, Aisle aisle, int slot) {
    int day = slot / 3;
    Shift shift = run.shift(warehouse, aisle.name(), MONDAY.plusDays(day));
    shift.name = List.of("early", "late", "night").get(slot % 3);
    shift.hour = 6 + 8 * (slot % 3);
    shift.alpha = 0.15 + 0.3 * (slot % 3) + 0.01 * day;
    shift.betas = List.of(new Beta("IN1", 0.9 - 0.03 * day), new Beta("IN2", 0.1 + 0.03 * day));
    return shift;
  }

  private static double[] nearTheFront() {
    double[] weights =
        IntStream.range(0, 800)
            .mapToDouble(cell -> Math.exp(-(cell % 40) / 14.0 - Math.floor(cell / 40.0) / 15))
            .toArray();
    double total = IntStream.range(0, 800).mapToDouble(cell -> weights[cell]).sum();
    return IntStream.range(0, 800).mapToDouble(cell -> weights[cell] / total).toArray();
  }

  private static RetrievalMap coarse(double[] cells) {
    float[] shares = new float[200];
    for (int cell = 0; cell < cells.length; cell++) {
      shares[cell / 80 * 20 + cell % 40 / 2] += (float) cells[cell];
    }
    return new RetrievalMap(20, 10, shares);
  }
}
