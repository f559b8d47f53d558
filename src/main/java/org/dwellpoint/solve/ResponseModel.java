package org.dwellpoint.solve;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.solve.kernel.Ties;
import org.dwellpoint.solve.travel.AxisRange;
import org.dwellpoint.solve.travel.CellBlock;
import org.dwellpoint.solve.travel.CellCenters;
import org.jspecify.annotations.Nullable;

/** The response times from within one aisle, for one demand at a time, and its best stop. */
abstract class ResponseModel {
  /** A stop with its expected response. */
  record Choice(Stop stop, double expected) {}

  /** Input ports in the order of the betas, then the others; ties go to the first. */
  final List<Port> ports;

  private final Crane crane;

  ResponseModel(Aisle aisle, Crane crane) {
    this.crane = crane;
    ports =
        Stream.concat(aisle.inputs().stream(), aisle.ports().stream().filter(p -> !p.isInput()))
            .toList();
  }

  /** Returns where a request can start along the aisle. */
  abstract AxisRange spanX();

  abstract AxisRange spanY();

  /** Returns the expected response from one of {@link #ports}. */
  abstract double expectedAtPort(int port);

  /** Returns the expected response from the rack's centre. */
  abstract double expectedAtCenter();

  /** Returns the block's cell with the least expected response, if that beats the given time. */
  abstract @Nullable Choice bestCell(CellCenters cells, CellBlock block, double toBeat);

  final double worst(Point from) {
    return Math.max(worstAlong(from.x()), worstUp(from.y()));
  }

  /** Returns the longest that the drive along the floor can take from a place along the aisle. */
  double worstAlong(double x) {
    return crane.x().seconds(spanX().farthest(x));
  }

  private double worstUp(double y) {
    return crane.y().seconds(spanY().farthest(y));
  }

  /** Returns the port with the least expected response among those within a worst case. */
  final @Nullable Choice bestPort(double worstAllowed) {
    Choice best = null;
    for (int i = 0; i < ports.size(); i++) {
      Port port = ports.get(i);
      if (worstAllowed == Double.POSITIVE_INFINITY || !Ties.beats(worstAllowed, worst(port.at()))) {
        double expected = expectedAtPort(i);
        if (best == null || Ties.beats(expected, best.expected())) {
          best = new Choice(new Stop(port.at(), port.name(), -1), expected);
        }
      }
    }
    return best;
  }

  /** Returns the best of all ports and cells. Ties go to the expected response, then to a port. */
  final Choice bestStop(CellCenters cells, Objective objective) {
    double worstAllowed =
        objective == Objective.WORST_CASE ? leastWorst(cells) : Double.POSITIVE_INFINITY;
    Choice port = bestPort(worstAllowed);
    double toBeat = port == null ? Double.POSITIVE_INFINITY : port.expected();
    Choice cell = bestCellWithin(cells, worstAllowed, toBeat);
    return Objects.requireNonNull(cell == null ? port : cell);
  }

  /** Returns the least worst case of any port or cell. */
  final double leastWorst(CellCenters cells) {
    double least = worst(cells.at(safestBay(cells), safestLevel(cells)));
    for (Port port : ports) {
      least = Math.min(least, worst(port.at()));
    }
    return least;
  }

  /** Returns the best cell among those within a worst case, if that beats the given time. */
  final @Nullable Choice bestCellWithin(CellCenters cells, double worstAllowed, double toBeat) {
    if (worstAllowed == Double.POSITIVE_INFINITY) {
      return bestCell(cells, CellBlock.of(cells.grid()), toBeat);
    }
    int bay = safestBay(cells);
    int level = safestLevel(cells);
    if (Ties.beats(worstAllowed, worst(cells.at(bay, level)))) {
      return null;
    }
    // Each axis has its own worst case, so the cells within a limit form a block.
    CellBlock block =
        new CellBlock(
            lastWithin(worstAllowed, cells.x(), bay, -1, this::worstAlong),
            lastWithin(worstAllowed, cells.x(), bay, 1, this::worstAlong),
            lastWithin(worstAllowed, cells.y(), level, -1, this::worstUp),
            lastWithin(worstAllowed, cells.y(), level, 1, this::worstUp));
    return bestCell(cells, block, toBeat);
  }

  /** Requests in other aisles draw the bay with the least worst case from the middle to x = 0. */
  private int safestBay(CellCenters cells) {
    double[] x = cells.x();
    int bay = spanX().isEmpty() ? 0 : CellCenters.nearest(x, spanX().middle());
    while (bay > 0 && Ties.beats(worstAlong(x[bay - 1]), worstAlong(x[bay]))) {
      bay--;
    }
    return bay;
  }

  private int safestLevel(CellCenters cells) {
    return CellCenters.nearest(cells.y(), spanY().middle());
  }

  private static int lastWithin(
      double seconds, double[] centers, int start, int step, DoubleUnaryOperator worst) {
    int next = start + step;
    while (next >= 0
        && next < centers.length
        && !Ties.beats(seconds, worst.applyAsDouble(centers[next]))) {
      next += step;
    }
    return next - step;
  }
}
