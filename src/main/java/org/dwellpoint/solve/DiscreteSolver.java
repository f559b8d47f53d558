package org.dwellpoint.solve;

import java.util.List;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.solve.kernel.Ties;
import org.dwellpoint.solve.travel.AxisRange;
import org.dwellpoint.solve.travel.CellBlock;
import org.dwellpoint.solve.travel.CellCenters;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best stop of one aisle in the discrete model, by branch and bound over blocks of cells.
 * The requests may come from any of the crane's aisles.
 *
 * <p>No cell of a block is nearer to a request than the block is, which bounds its response from
 * below whatever the shape of the travel times. A block's travel times do not depend on the demand,
 * so they are worked out when first needed and kept for the next.
 */
final class DiscreteSolver extends ResponseModel {
  /** About how many doubles a crane's kept blocks may take. Others are worked out afresh. */
  private static final int MEMORY = 4_000_000;

  /** About how many doubles a node takes apart from its times. */
  private static final int NODE_OVERHEAD = 15;

  private final Machine machine;
  private final Crane crane;

  /** The index of the aisle whose stops are searched. */
  private final int home;

  private final List<CellStarts> starts;
  private final CellCenters cells;
  private final Node root;
  private final double[][] fromPorts;
  private double @Nullable [] fromCenter;
  private int memoryLeft;

  // The current demand: the chances of all aisles' starts end to end, and what the worst case
  // needs.
  private final double[] chances;
  private final AxisRange spanY = new AxisRange();

  /** The longest time from x = 0 of this aisle to the bay or port of a request in another. */
  private double longestAway;

  // The search under way.
  private @Nullable CellBlock bestBlock;
  private double best;

  private static final class Node {
    final CellBlock block;
    final double[] times;
    Node @Nullable [] halves;

    Node(CellBlock block, double[] times) {
      this.block = block;
      this.times = times;
    }
  }

  /** Creates the solver of an aisle with a crane of its own. */
  DiscreteSolver(Problem problem) {
    this(
        Machine.of(problem.aisle()),
        0,
        List.of(new CellStarts(problem.aisle(), problem.cellWeights())));
  }

  DiscreteSolver(Machine machine, int home, List<CellStarts> starts) {
    super(machine.aisles().get(home), machine.crane());
    this.machine = machine;
    this.home = home;
    this.starts = starts;
    crane = machine.crane();
    cells = starts.get(home).cells;
    memoryLeft = MEMORY / starts.size();
    chances = new double[starts.stream().mapToInt(aisle -> aisle.chances.length).sum()];
    root = node(CellBlock.of(cells.grid()));
    fromPorts = ports.stream().map(Port::at).map(this::times).toArray(double[][]::new);
  }

  /** Solves a demand of an aisle with a crane of its own. */
  Solution solve(Demand demand, Objective objective) {
    load(demand);
    Choice choice = bestStop(cells, objective);
    Point dwell = choice.stop().at();
    double atInput = expectedAtPort(demand.likeliestInput());
    return new Solution(
        dwell, choice.expected(), worst(dwell), choice.stop(), atInput, expectedAtCenter());
  }

  /** Returns the expected response from any point of an aisle with a crane of its own. */
  double[] expected(List<Demand> demands, Point from) {
    double[] times = times(from);
    double[] responses = new double[demands.size()];
    for (int i = 0; i < responses.length; i++) {
      load(demands.get(i));
      responses[i] = expected(times);
    }
    return responses;
  }

  /** Returns the expected response from any point, under the current demand. */
  double expected(Point from) {
    return expected(times(from));
  }

  /** Takes over the demand that the aisles' starts now hold. */
  void refresh() {
    spanY.clear();
    longestAway = Double.NEGATIVE_INFINITY;
    for (int aisle = 0, at = 0; aisle < starts.size(); aisle++) {
      CellStarts own = starts.get(aisle);
      System.arraycopy(own.chances, 0, chances, at, own.chances.length);
      at += own.chances.length;
      spanY.include(own.spanY.low, own.spanY.high);
      if (aisle != home && !own.spanX.isEmpty()) {
        double out = crane.x().seconds(own.spanX.farthest(0));
        longestAway = Math.max(longestAway, machine.changeSeconds(home, aisle) + out);
      }
    }
  }

  @Override
  AxisRange spanX() {
    return starts.get(home).spanX;
  }

  @Override
  AxisRange spanY() {
    return spanY;
  }

  @Override
  double worstAlong(double x) {
    double here = spanX().isEmpty() ? 0 : super.worstAlong(x);
    return Math.max(here, crane.x().seconds(x) + longestAway);
  }

  @Override
  double expectedAtPort(int port) {
    return expected(fromPorts[port]);
  }

  @Override
  double expectedAtCenter() {
    if (fromCenter == null) {
      fromCenter = times(machine.aisles().get(home).rack().center());
    }
    return expected(fromCenter);
  }

  @Override
  @Nullable Choice bestCell(CellCenters cells, CellBlock block, double toBeat) {
    best = toBeat;
    bestBlock = null;
    search(root, expected(root.times), block);
    CellBlock cell = bestBlock;
    return cell == null
        ? null
        : new Choice(Stop.ofCell(cells, cell.firstBay(), cell.firstLevel()), best);
  }

  private void load(Demand demand) {
    starts.get(home).load(demand, 1);
    refresh();
  }

  private double expected(double[] times) {
    double response = 0;
    for (int i = 0; i < chances.length; i++) {
      response += chances[i] * times[i];
    }
    return response;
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
    double first = expected(halves[0].times);
    double second = expected(halves[1].times);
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
      memoryLeft -= 2 * (chances.length + NODE_OVERHEAD);
      node.halves = halves;
    }
    return halves;
  }

  private Node node(CellBlock block) {
    double[] y = cells.y();
    double[] times =
        timesToOtherAisles(
            cells.x()[block.firstBay()], y[block.firstLevel()], y[block.lastLevel()]);
    starts.get(home).timesFrom(block, times, offset(home));
    return new Node(block, times);
  }

  private double[] times(Point from) {
    double[] times = timesToOtherAisles(from.x(), from.y(), from.y());
    starts.get(home).timesFrom(from, times, offset(home));
    return times;
  }

  /** Returns the times from x, at the nearest height of an interval, with this aisle's left 0. */
  private double[] timesToOtherAisles(double x, double low, double high) {
    double[] times = new double[chances.length];
    for (int aisle = 0, at = 0; aisle < starts.size(); at += starts.get(aisle++).chances.length) {
      if (aisle != home) {
        double delay = crane.x().seconds(x) + machine.changeSeconds(home, aisle);
        starts.get(aisle).timesFromOutside(delay, low, high, times, at);
      }
    }
    return times;
  }

  /** Returns where an aisle's part of {@link #chances} begins. */
  private int offset(int aisle) {
    int at = 0;
    for (int before = 0; before < aisle; before++) {
      at += starts.get(before).chances.length;
    }
    return at;
  }
}
