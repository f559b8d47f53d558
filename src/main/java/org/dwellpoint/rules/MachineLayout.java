package org.dwellpoint.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.dwellpoint.estimate.ArrayMath;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.Point;

/**
 * The classes into which the learner sorts a machine's places, requests and pauses.
 *
 * <p>A <em>stretch</em> is a part of the aisles' length. A request's <em>source</em> is where it
 * starts: for each aisle in turn the rack, then an input that the log does not name, then each
 * input.
 */
public final class MachineLayout {
  /** The edges of the classes of short pauses, as shares of the machine's longest move. */
  private static final double[] PAUSE_EDGES = {0, 0.1, 0.2, 0.35, 0.5, 0.7, 1};

  /** The classes of pauses that may leave a move unfinished. One more holds all the rest. */
  static final int SHORT_PAUSES = PAUSE_EDGES.length - 1;

  /** The work grows with the square of the aisles, so more than this are cut more coarsely. */
  private static final int FEW_AISLES = 4;

  final Machine machine;
  final RackLayout[] racks;

  /** Where each stretch but the first begins, in metres. */
  final double[] stretchEdges;

  /** In seconds. */
  final double[] pauseEdges = new double[PAUSE_EDGES.length];

  private final int[] firstSource;

  public MachineLayout(Machine machine) {
    this.machine = machine;
    List<Aisle> aisles = machine.aisles();
    boolean few = aisles.size() <= FEW_AISLES;
    stretchEdges = stretchEdges(aisles, few ? 6 : 2);
    racks = new RackLayout[aisles.size()];
    firstSource = new int[racks.length + 1];
    double longestMove = 0;
    for (int aisle = 0; aisle < racks.length; aisle++) {
      racks[aisle] = new RackLayout(aisles.get(aisle), stretchEdges, few ? 4 : 2);
      firstSource[aisle + 1] = firstSource[aisle] + 2 + racks[aisle].inputs.size();
      for (int other = 0; other <= aisle; other++) {
        longestMove = Math.max(longestMove, longestMove(aisle, other));
      }
    }
    for (int edge = 0; edge < pauseEdges.length; edge++) {
      pauseEdges[edge] = PAUSE_EDGES[edge] * longestMove;
    }
  }

  int stretches() {
    return stretchEdges.length + 1;
  }

  int sources() {
    return firstSource[racks.length];
  }

  int rackSource(int aisle) {
    return firstSource[aisle];
  }

  /** Returns the source of an input, or of the unnamed input for -1. */
  int inputSource(int aisle, int input) {
    return firstSource[aisle] + 2 + input;
  }

  int sourceOf(int aisle, Operation operation, int port) {
    if (operation != Operation.STORAGE) {
      return rackSource(aisle);
    }
    RackLayout rack = racks[aisle];
    int unnamed = rack.inputs.size() == 1 ? 0 : -1;
    return inputSource(aisle, port == CraneTask.UNKNOWN ? unnamed : rack.inputOfPort[port]);
  }

  /** Returns whether most of the storages among some counts by source name no input. */
  boolean lacksPorts(double[] counts) {
    double unnamed = 0;
    double storages = ArrayMath.sum(counts);
    for (int aisle = 0; aisle < racks.length; aisle++) {
      unnamed += counts[inputSource(aisle, -1)];
      storages -= counts[rackSource(aisle)];
    }
    return 2 * unnamed > storages;
  }

  int pauseClass(double seconds) {
    int found = SHORT_PAUSES;
    while (found > 0 && seconds < pauseEdges[found]) {
      found--;
    }
    return found;
  }

  /** Cuts the longest aisle between its bays, at whole millimetres. */
  private static double[] stretchEdges(List<Aisle> aisles, int stretches) {
    Aisle longest = Collections.max(aisles, Comparator.comparingDouble(a -> a.rack().length()));
    int bays = RackLayout.gridOf(longest).bays();
    Bands bands = new Bands(0, bays).split(stretches);
    double[] edges = new double[bands.count() - 1];
    Arrays.setAll(
        edges, i -> Math.rint(1000 * longest.rack().length() * bands.end(i) / bays) / 1000);
    return edges;
  }

  private double longestMove(int fromAisle, int toAisle) {
    double longest = 0;
    List<Point> ends = extremes(toAisle);
    for (Point from : extremes(fromAisle)) {
      for (Point to : ends) {
        longest = Math.max(longest, machine.seconds(fromAisle, from, toAisle, to));
      }
    }
    return longest;
  }

  private List<Point> extremes(int aisle) {
    Aisle layout = racks[aisle].aisle;
    List<Point> points = new ArrayList<>();
    points.add(new Point(0, 0));
    points.add(new Point(layout.rack().length(), layout.rack().height()));
    layout.ports().forEach(port -> points.add(port.at()));
    return points;
  }
}
