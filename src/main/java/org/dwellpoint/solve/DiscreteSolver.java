package org.dwellpoint.solve;

import java.util.Objects;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Zones;
import org.dwellpoint.solve.kernel.Ties;
import org.jspecify.annotations.Nullable;

/**
 * Solves one aisle's demands in the discrete model, by branch and bound over blocks of cells.
 *
 * <p>No cell of a block is nearer to a request than the block is, which bounds its response from
 * below whatever the shape of the travel times. A block's travel times do not depend on the demand,
 * so they are worked out when first needed and kept for the next.
 */
final class DiscreteSolver extends ResponseModel {
  /** About how many doubles the kept blocks may take. Beyond that they are worked out afresh. */
  private static final int MEMORY = 4_000_000;

  private final Crane crane;
  private final Objective objective;
  private final CellCenters cells;
  private final RetrievalTimes retrievals;
  private final double[] inputX;
  private final double[] inputY;
  private final Node root;
  private final Travel[] fromPorts;
  private final Travel fromCenter;
  private int memoryLeft = MEMORY;

  // The current demand.
  private double alpha;
  private final double[] shares;
  private final AxisRange spanX = new AxisRange();
  private final AxisRange spanY = new AxisRange();

  // The search under way.
  private @Nullable CellBlock bestBlock;
  private double best;

  /** The times from one place: the mean to a retrieval, and to each input port. */
  private record Travel(double retrieval, double[] inputs) {}

  private static final class Node {
    final CellBlock block;
    final Travel travel;
    Node @Nullable [] halves;

    Node(CellBlock block, Travel travel) {
      this.block = block;
      this.travel = travel;
    }
  }

  DiscreteSolver(Aisle aisle, Objective objective, double @Nullable [] cellWeights) {
    super(aisle, aisle.crane());
    this.objective = objective;
    crane = aisle.crane();
    Grid grid = Objects.requireNonNull(aisle.rack().grid());
    cells = CellCenters.of(aisle.rack(), grid);
    retrievals =
        new RetrievalTimes(
            cells, crane, cellWeights == null ? Zones.onCells(aisle, grid) : cellWeights);
    inputX = aisle.inputs().stream().mapToDouble(port -> port.at().x()).toArray();
    inputY = aisle.inputs().stream().mapToDouble(port -> port.at().y()).toArray();
    shares = new double[inputX.length];
    root = node(CellBlock.of(grid));
    fromPorts = ports.stream().map(Port::at).map(this::travel).toArray(Travel[]::new);
    fromCenter = travel(aisle.rack().center());
  }

  Solution solve(Demand demand) {
    load(demand);
    Choice choice = bestStop(cells, objective);
    Point dwell = choice.stop().at();
    double atInput = expectedAtPort(demand.likeliestInput());
    return new Solution(
        dwell, choice.expected(), worst(dwell), choice.stop(), atInput, expected(fromCenter));
  }

  double expected(Demand demand, Point from) {
    load(demand);
    return expected(travel(from));
  }

  private double expected(Travel travel) {
    double response = (1 - alpha) * travel.retrieval();
    for (int i = 0; i < shares.length; i++) {
      response += shares[i] * travel.inputs()[i];
    }
    return response;
  }

  @Override
  AxisRange spanX() {
    return spanX;
  }

  @Override
  AxisRange spanY() {
    return spanY;
  }

  @Override
  double expectedAtPort(int port) {
    return expected(fromPorts[port]);
  }

  @Override
  @Nullable Choice bestCell(CellCenters cells, CellBlock block, double toBeat) {
    best = toBeat;
    bestBlock = null;
    search(root, expected(root.travel), block);
    CellBlock cell = bestBlock;
    return cell == null ? null : new Choice(cells.stop(cell.firstBay(), cell.firstLevel()), best);
  }

  private void load(Demand demand) {
    alpha = demand.alpha();
    for (int i = 0; i < shares.length; i++) {
      shares[i] = alpha * demand.betas()[i];
    }
    spanX.cover(retrievals.spanX, alpha, inputX, shares);
    spanY.cover(retrievals.spanY, alpha, inputY, shares);
  }

  private void search(Node node, double bound, CellBlock allowed) {
    if (!Ties.beats(bound, best) || !node.block.meets(allowed)) {
      return;
    }
    if (node.block.isCell()) {
      best = bound;
      bestBlock = node.block;
      return;
    }
    Node[] halves = node.halves == null ? split(node) : node.halves;
    double first = expected(halves[0].travel);
    double second = expected(halves[1].travel);
    if (Ties.beats(second, first)) {
      search(halves[1], second, allowed);
      search(halves[0], first, allowed);
    } else {
      search(halves[0], first, allowed);
      search(halves[1], second, allowed);
    }
  }

  /** Halves the side that is longer in time, since that side loosens the bound most. */
  private Node[] split(Node node) {
    CellBlock b = node.block;
    double along = (cells.x()[b.lastBay()] - cells.x()[b.firstBay()]) / crane.x().speed();
    double up = (cells.y()[b.lastLevel()] - cells.y()[b.firstLevel()]) / crane.y().speed();
    int bay = along >= up ? (b.firstBay() + b.lastBay()) / 2 : b.lastBay();
    int level = along >= up ? b.lastLevel() : (b.firstLevel() + b.lastLevel()) / 2;
    Node[] halves = {
      node(new CellBlock(b.firstBay(), bay, b.firstLevel(), level)),
      node(
          along >= up
              ? new CellBlock(bay + 1, b.lastBay(), b.firstLevel(), b.lastLevel())
              : new CellBlock(b.firstBay(), b.lastBay(), level + 1, b.lastLevel()))
    };
    if (memoryLeft > 0) {
      memoryLeft -= 2 * (shares.length + 16);
      node.halves = halves;
    }
    return halves;
  }

  private Node node(CellBlock block) {
    double[] x = cells.x();
    double[] y = cells.y();
    double[] inputs =
        toInputs(
            x[block.firstBay()], x[block.lastBay()], y[block.firstLevel()], y[block.lastLevel()]);
    return new Node(block, new Travel(retrievals.from(block), inputs));
  }

  private Travel travel(Point from) {
    return new Travel(retrievals.from(from), toInputs(from.x(), from.x(), from.y(), from.y()));
  }

  /** Returns the time to each input port from the nearest point of a rectangle. */
  private double[] toInputs(double x0, double x1, double y0, double y1) {
    double[] seconds = new double[inputX.length];
    for (int i = 0; i < seconds.length; i++) {
      double dx = Math.max(0, Math.max(x0 - inputX[i], inputX[i] - x1));
      double dy = Math.max(0, Math.max(y0 - inputY[i], inputY[i] - y1));
      seconds[i] = Math.max(crane.x().seconds(dx), crane.y().seconds(dy));
    }
    return seconds;
  }
}
