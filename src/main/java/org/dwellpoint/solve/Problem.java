package org.dwellpoint.solve;

import java.io.Serializable;
import java.util.List;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.jspecify.annotations.Nullable;

/**
 * One aisle under any number of demands, which share the work that depends on the rack alone.
 *
 * @param cellWeights retrieval probabilities by {@link Grid#cell}, used by the discrete model only;
 *     null means the aisle's zones, or a uniform rack where it has none
 */
public record Problem(
    Aisle aisle,
    Model model,
    Objective objective,
    double @Nullable [] cellWeights,
    List<Demand> demands)
    implements Serializable {
  // Written out, as a compact constructor hides the array's nullness from the checker.
  public Problem(
      Aisle aisle,
      Model model,
      Objective objective,
      double @Nullable [] cellWeights,
      List<Demand> demands) {
    this.aisle = aisle;
    this.model = model;
    this.objective = objective;
    this.cellWeights = cellWeights;
    this.demands = List.copyOf(demands);
    int inputs = aisle.inputs().size();
    if (demands.stream().anyMatch(demand -> demand.betas().length != inputs)) {
      throw new IllegalArgumentException("Every demand needs " + inputs + " betas");
    }
    Grid grid = aisle.rack().grid();
    if (model == Model.DISCRETE
        && (grid == null || (cellWeights != null && cellWeights.length != grid.cells()))) {
      throw new IllegalArgumentException("The discrete model needs a grid, and a weight a cell");
    }
  }
}
