package org.dwellpoint.solve;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.solve.kernel.Ties;
import org.jspecify.annotations.Nullable;

/** One aisle's response times under a model, for one demand at a time, and its best stop. */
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

  /** Returns the block's cell with the least expected response, if that beats the given time. */
  abstract @Nullable Choice bestCell(CellCenters cells, CellBlock block, double toBeat);

  final double worst(Point from) {
    return Math.max(
        crane.x().seconds(spanX().farthest(from.x())),
        crane.y().seconds(spanY().farthest(from.y())));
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
    double worstAllowed = Double.POSITIVE_INFINITY;
    CellBlock block = CellBlock.of(cells.grid());
    if (objective == Objective.WORST_CASE) {
      // Each axis has its own worst case, so the cells that tie for the least form a block.
      int bay = CellCenters.nearest(cells.x(), spanX().middle());
      int level = CellCenters.nearest(cells.y(), spanY().middle());
      double atCell = worst(cells.stop(bay, level).at());
      worstAllowed = atCell;
      for (Port port : ports) {
        worstAllowed = Math.min(worstAllowed, worst(port.at()));
      }
      block =
          Ties.beats(worstAllowed, atCell)
              ? null
              : new CellBlock(
                  lastWithin(worstAllowed, cells.x(), bay, -1, crane.x(), spanX()),
                  lastWithin(worstAllowed, cells.x(), bay, 1, crane.x(), spanX()),
                  lastWithin(worstAllowed, cells.y(), level, -1, crane.y(), spanY()),
                  lastWithin(worstAllowed, cells.y(), level, 1, crane.y(), spanY()));
    }
    Choice port = bestPort(worstAllowed);
    double toBeat = port == null ? Double.POSITIVE_INFINITY : port.expected();
    Choice cell = block == null ? null : bestCell(cells, block, toBeat);
    return Objects.requireNonNull(cell == null ? port : cell);
  }

  private static int lastWithin(
      double seconds, double[] centers, int start, int step, Drive drive, AxisRange span) {
    int next = start + step;
    while (next >= 0
        && next < centers.length
        && !Ties.beats(seconds, drive.seconds(span.farthest(centers[next])))) {
      next += step;
    }
    return next - step;
  }
}
