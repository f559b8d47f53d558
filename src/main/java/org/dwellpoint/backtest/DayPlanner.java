package org.dwellpoint.backtest;

import java.util.ArrayList;
import java.util.List;
import org.dwellpoint.ingest.count.MachineLog;
import org.dwellpoint.ingest.count.RuleEvidence;
import org.dwellpoint.rules.ComingShift;
import org.dwellpoint.rules.CraneTask;
import org.dwellpoint.rules.DwellRule;
import org.dwellpoint.rules.MachineLayout;
import org.dwellpoint.run.MachineForecast;
import org.dwellpoint.run.MachineRules;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Machine;
import org.dwellpoint.solve.MachineProblem;
import org.dwellpoint.solve.MachineSolution;
import org.dwellpoint.solve.MachineSolver;
import org.dwellpoint.solve.Model;
import org.dwellpoint.solve.Objective;
import org.dwellpoint.solve.Problem;
import org.jspecify.annotations.Nullable;

/** Plans one machine's replayed days in order, each from the days before it. */
final class DayPlanner {
  private final RunScope scope;
  private final Machine machine;
  private final MachineLog log;
  private final MachinePlaces places;
  private final MachineLayout layout;
  private final double[] prices;

  /** Chosen once, on the first day that has any history. */
  private ShiftPlan.@Nullable Fixed fixed;

  DayPlanner(
      RunScope scope, Machine machine, MachineLog log, MachinePlaces places, List<Double> prices) {
    this.scope = scope;
    this.machine = machine;
    this.log = log;
    this.places = places;
    this.prices = prices.stream().mapToDouble(Double::doubleValue).toArray();
    layout = new MachineLayout(machine);
  }

  /** Returns a plan for each shift of a forecast's day. */
  List<ShiftPlan> plan(MachineForecast forecast) {
    MachineProblem problem = forecast.problem(scope);
    List<List<MachineSolution>> solved =
        MachineSolver.solve(List.of(problem, asInThePaper(problem)));
    RuleEvidence evidence = log.evidence(forecast.day(), layout);
    MachineRules rules =
        new MachineRules(scope, forecast, problem, solved.get(0), layout, evidence);
    ShiftPlan.Fixed stops = fixedStops(rules, forecast.day());
    List<List<List<DwellRule>>> lists = rules.lists(prices);
    List<ShiftPlan> plans = new ArrayList<>();
    for (int shift = 0; shift < rules.shifts().size(); shift++) {
      ComingShift coming = rules.shifts().get(shift);
      MachineSolution paper = solved.get(1).get(shift);
      List<Place> anyInput = new ArrayList<>();
      for (int aisle = 0; aisle < machine.aisles().size(); aisle++) {
        double[] betas = coming.demands().get(aisle).betas();
        anyInput.add(Place.oneOf(aisle, machine.aisles().get(aisle).inputs(), betas));
      }
      List<ShiftPlan.RuleList> byPrice = new ArrayList<>();
      for (List<List<DwellRule>> byShift : lists) {
        byPrice.add(ShiftPlan.RuleList.of(byShift.get(shift), places));
      }
      plans.add(
          new ShiftPlan(
              coming.run(),
              places.at(coming.scheduled()),
              places.at(paper.aisle(), paper.solution().dwell()),
              stops,
              anyInput,
              byPrice));
    }
    return plans;
  }

  private ShiftPlan.Fixed fixedStops(MachineRules rules, int day) {
    if (fixed != null) {
      return fixed;
    }
    List<CraneTask> history = log.idleRequests(day);
    ShiftPlan.Fixed chosen = ShiftPlan.Fixed.of(rules.fixedStops(history), machine, places);
    fixed = history.isEmpty() ? null : chosen;
    return chosen;
  }

  /** Returns the same demands at constant speeds, with no learned locations. */
  private static MachineProblem asInThePaper(MachineProblem problem) {
    List<Problem> aisles =
        problem.aisles().stream()
            .map(
                own ->
                    new Problem(
                        own.aisle(), Model.CLOSED_FORM, Objective.EXPECTED, null, own.demands()))
            .toList();
    return new MachineProblem(problem.machine(), aisles, problem.shares());
  }
}
