package org.dwellpoint.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dwellpoint.ingest.count.RuleEvidence;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.RequestFilter;
import org.dwellpoint.rules.ComingShift;
import org.dwellpoint.rules.CraneTask;
import org.dwellpoint.rules.DwellRule;
import org.dwellpoint.rules.FixedStops;
import org.dwellpoint.rules.MachineLayout;
import org.dwellpoint.rules.MachineStop;
import org.dwellpoint.rules.RulePlanner;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.ShiftRun;
import org.dwellpoint.solve.Demand;
import org.dwellpoint.solve.MachineProblem;
import org.dwellpoint.solve.MachineSolution;
import org.dwellpoint.solve.Objective;

/** One machine's dwell rules for the coming shifts. A plan and a backtest both get them here. */
public final class MachineRules {
  private final boolean worstCase;
  private final List<ComingShift> shifts = new ArrayList<>();
  private final RuleEvidence.Learned learned;
  private final RulePlanner planner;

  /** Takes the machine's forecast with the schedule's problem and its solutions. */
  public MachineRules(
      RunScope scope,
      MachineForecast forecast,
      MachineProblem problem,
      List<MachineSolution> solutions,
      MachineLayout layout,
      RuleEvidence evidence) {
    Job job = scope.job();
    worstCase = job.objective() == Objective.WORST_CASE;
    int warehouse = forecast.warehouse(scope);
    List<ShiftRun> runs = scope.coming(warehouse, forecast.day());
    for (int shift = 0; shift < runs.size(); shift++) {
      List<Demand> demands = new ArrayList<>();
      long observations = 0;
      for (int aisle = 0; aisle < forecast.aisles().size(); aisle++) {
        demands.add(problem.aisles().get(aisle).demands().get(shift));
        observations += forecast.aisles().get(aisle).shifts().get(shift).observations();
      }
      MachineSolution solved = solutions.get(shift);
      shifts.add(
          new ComingShift(
              runs.get(shift),
              problem.shares().get(shift),
              demands,
              MachineStop.of(solved.aisle(), solved.solution()),
              solved.solution().expectedResponse(),
              observations));
    }
    learned = evidence.learn(scope, warehouse, forecast.day(), layout);
    boolean followsForecast = !learned.isTimed() || job.requests() != RequestFilter.ALL;
    planner =
        new RulePlanner(layout, learned.model(), problem.aisles(), job.rules(), followsForecast);
  }

  public List<ComingShift> shifts() {
    return shifts;
  }

  public RuleEvidence.Learned learned() {
    return learned;
  }

  /**
   * Returns, for each price of driving, a list for each shift. Under the worst-case objective each
   * list is the schedule's stop alone: whatever the last task was, any request can still follow.
   */
  public List<List<List<DwellRule>>> lists(double... prices) {
    return worstCase
        ? Collections.nCopies(prices.length, RulePlanner.scheduled(shifts))
        : planner.lists(shifts, prices);
  }

  /** Returns the stops that fixed rules should use, given the history's idle requests. */
  public FixedStops fixedStops(List<CraneTask> requests) {
    return planner.fixedStops(requests);
  }
}
