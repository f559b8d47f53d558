package org.dwellpoint.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.dwellpoint.ingest.count.RuleEvidence;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Machine;
import org.dwellpoint.solve.Demand;
import org.dwellpoint.solve.MachineProblem;
import org.dwellpoint.solve.Model;
import org.dwellpoint.solve.Problem;

/**
 * What is expected of one machine in the coming shifts.
 *
 * @param aisles in the order of the machine's aisles
 * @param evidence for the dwell rules; empty unless the scan was asked for it
 */
public record MachineForecast(int machine, List<AisleForecast> aisles, RuleEvidence evidence)
    implements Serializable {

  /** Returns the day from which it looks ahead, counted from the first day planned. */
  public int day() {
    return aisles.get(0).day();
  }

  public int warehouse(RunScope scope) {
    return scope.warehouseOf(aisles.get(0).aisle());
  }

  /** Returns the question for the solver, under the job's model and objective. */
  public MachineProblem problem(RunScope scope) {
    Machine layout = scope.machines().machine(machine);
    boolean located = aisles.stream().anyMatch(aisle -> aisle.cells() != null);
    Model model = scope.job().model().resolve(layout, located);
    List<Problem> problems = new ArrayList<>();
    for (AisleForecast aisle : aisles) {
      List<Demand> demands = new ArrayList<>();
      aisle.shifts().forEach(shift -> demands.add(new Demand(shift.alpha(), shift.betas())));
      problems.add(
          new Problem(
              scope.aisle(aisle.aisle()), model, scope.job().objective(), aisle.cells(), demands));
    }
    List<double[]> shares = new ArrayList<>();
    for (int shift = 0; shift < aisles.get(0).shifts().size(); shift++) {
      double[] byAisle = new double[aisles.size()];
      for (int aisle = 0; aisle < byAisle.length; aisle++) {
        byAisle[aisle] = aisles.get(aisle).shifts().get(shift).share();
      }
      shares.add(byAisle);
    }
    return new MachineProblem(layout, problems, shares);
  }
}
