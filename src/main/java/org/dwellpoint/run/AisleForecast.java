package org.dwellpoint.run;

import java.io.Serializable;
import java.util.List;
import org.dwellpoint.estimate.Forecast;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.solve.Demand;
import org.dwellpoint.solve.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What is expected of one aisle in the coming shifts.
 *
 * @param day the day from which it looks ahead, counted from the first day planned
 * @param shifts one forecast for each run of {@link RunScope#coming}
 * @param cells where retrievals come from, if the warehouse logs that
 */
public record AisleForecast(int aisle, int day, List<Forecast> shifts, double @Nullable [] cells)
    implements Serializable {

  /** Returns the question for the solver, under the job's model and objective. */
  public Problem problem(RunScope window) {
    Aisle layout = window.aisle(aisle);
    List<Demand> demands =
        shifts.stream().map(shift -> new Demand(shift.alpha(), shift.betas())).toList();
    return new Problem(
        layout,
        window.job().model().resolve(layout, cells != null),
        window.job().objective(),
        cells,
        demands);
  }
}
