package org.dwellpoint.solve;

import java.util.List;
import java.util.Objects;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Zones;
import org.dwellpoint.solve.travel.AxisRange;
import org.dwellpoint.solve.travel.CellBlock;
import org.dwellpoint.solve.travel.CellCenters;
import org.dwellpoint.solve.travel.EntryTimes;
import org.dwellpoint.solve.travel.RetrievalTimes;
import org.jspecify.annotations.Nullable;

/**
 * Where one aisle's requests start in the discrete model, and how long the crane takes to get
 * there.
 *
 * <p>Chances and times are lists of the same shape: first the retrievals as a whole, then each
 * input port. The expected response is the sum of their products, and only the chances depend on
 * demand.
 */
final class CellStarts {
  final CellCenters cells;

  /** Under the current demand, the probability that the crane's next request is each of these. */
  final double[] chances;

  /** The bounding box of all that has a positive chance. Empty if nothing has. */
  final AxisRange spanX = new AxisRange();

  final AxisRange spanY = new AxisRange();

  private final Crane crane;
  private final RetrievalTimes retrievals;
  private final double[] inputX;
  private final double[] inputY;
  private final double[] inputChances;
  private @Nullable EntryTimes entries;

  CellStarts(Aisle aisle, double @Nullable [] cellWeights) {
    crane = aisle.crane();
    Grid grid = Objects.requireNonNull(aisle.rack().grid());
    cells = CellCenters.of(aisle.rack(), grid);
    retrievals =
        new RetrievalTimes(
            cells, crane, cellWeights == null ? Zones.onCells(aisle, grid) : cellWeights);
    List<Port> inputs = aisle.inputs();
    inputX = inputs.stream().mapToDouble(port -> port.at().x()).toArray();
    inputY = inputs.stream().mapToDouble(port -> port.at().y()).toArray();
    inputChances = new double[inputX.length];
    chances = new double[1 + inputX.length];
  }

  /** Sets the demand, and the aisle's share of the crane's requests. */
  void load(Demand demand, double share) {
    chances[0] = share * (1 - demand.alpha());
    for (int i = 0; i < inputX.length; i++) {
      inputChances[i] = share * demand.alpha() * demand.betas()[i];
      chances[1 + i] = inputChances[i];
    }
    spanX.cover(retrievals.spanX, chances[0] > 0, inputX, inputChances);
    spanY.cover(retrievals.spanY, chances[0] > 0, inputY, inputChances);
  }

  /**
   * Writes, from index {@code at}, the times from the nearest cell of one of this aisle's blocks.
   */
  void timesFrom(CellBlock block, double[] times, int at) {
    double[] x = cells.x();
    double[] y = cells.y();
    times[at] = retrievals.from(block);
    for (int i = 0; i < inputX.length; i++) {
      double along = AxisRange.gap(inputX[i], x[block.firstBay()], x[block.lastBay()]);
      double up = AxisRange.gap(inputY[i], y[block.firstLevel()], y[block.lastLevel()]);
      times[at + 1 + i] = Math.max(crane.x().seconds(along), crane.y().seconds(up));
    }
  }

  /** Writes the times from a point of this aisle. */
  void timesFrom(Point from, double[] times, int at) {
    times[at] = retrievals.from(from);
    for (int i = 0; i < inputX.length; i++) {
      times[at + 1 + i] = crane.seconds(from, new Point(inputX[i], inputY[i]));
    }
  }

  /**
   * Writes the times from another aisle, for a crane that is at x = 0 of this one after {@code
   * delay} seconds, and whose lift starts from the nearest height between {@code low} and {@code
   * high}.
   */
  void timesFromOutside(double delay, double low, double high, double[] times, int at) {
    if (entries == null) {
      entries = new EntryTimes(cells, crane, retrievals.units);
    }
    times[at] = entries.mean(delay, low, high);
    for (int i = 0; i < inputX.length; i++) {
      times[at + 1 + i] =
          Math.max(
              delay + crane.x().seconds(inputX[i]),
              crane.y().seconds(AxisRange.gap(inputY[i], low, high)));
    }
  }
}
