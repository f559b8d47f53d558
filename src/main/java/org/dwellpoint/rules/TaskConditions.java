package org.dwellpoint.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.dwellpoint.rules.RuleSettings.Condition;

/**
 * The conditions on the last task that a controller can test, each with the situations that meet
 * it. The simplest come first, and of several that the same situations meet only the first is kept.
 */
final class TaskConditions {
  /** Position is tested only among tasks of which the log places at least this share. */
  private static final double LEAST_PLACED = 0.9;

  final List<TaskCondition> conditions = new ArrayList<>();
  final List<int[]> members = new ArrayList<>();

  private final Set<BitSet> kept = new HashSet<>();
  private final List<Situation> situations;
  private final MachineLayout layout;
  private final double[] x;

  TaskConditions(MachineLayout layout, TransitionModel model, Set<Condition> allowed) {
    this.layout = layout;
    situations = model.situations;
    x = new double[situations.size()];
    Arrays.setAll(x, i -> situations.get(i).x(layout));
    keep(TaskCondition.ANY, meeting(TaskCondition.ANY));
    boolean byPosition = allowed.contains(Condition.POSITION);
    boolean[] both = {false, true};
    for (boolean aisle : both) {
      for (boolean port : both) {
        for (boolean operation : new boolean[] {true, false}) {
          if ((!aisle || (byPosition && layout.machine.isShared()))
              && (!port || allowed.contains(Condition.PORT))
              && (!operation || allowed.contains(Condition.OPERATION))) {
            addTests(operation, port, aisle);
          }
        }
      }
    }
    if (byPosition) {
      double[] edges = edges(allowed.contains(Condition.OPERATION));
      for (int i = 0, unplaced = conditions.size(); i < unplaced; i++) {
        if (isPlaced(members.get(i), model)) {
          addStretches(conditions.get(i), members.get(i), edges);
        }
      }
    }
  }

  /** Adds the conditions that test just these traits, for each value that occurs. */
  private void addTests(boolean operation, boolean port, boolean aisle) {
    Set<TaskCondition> tests = new LinkedHashSet<>();
    for (Situation last : situations) {
      tests.add(
          new TaskCondition(
              operation ? last.operation() : null,
              port ? last.portName(layout) : null,
              aisle ? last.aisle() : TaskCondition.ANY_AISLE,
              TaskCondition.ANY.minX(),
              TaskCondition.ANY.maxX()));
    }
    tests.forEach(test -> keep(test, meeting(test)));
  }

  /** Adds a condition for each run of stretches, those with one open end first. */
  private void addStretches(TaskCondition base, int[] among, double[] edges) {
    int last = edges.length - 1;
    for (int edge = 1; edge < last; edge++) {
      addStretch(base.within(edges[edge], edges[last]), among);
      addStretch(base.within(edges[0], edges[edge]), among);
    }
    for (int from = 1; from < last; from++) {
      for (int to = from + 1; to < last; to++) {
        addStretch(base.within(edges[from], edges[to]), among);
      }
    }
  }

  private void addStretch(TaskCondition condition, int[] among) {
    BitSet meeting = new BitSet();
    for (int i : among) {
      meeting.set(i, x[i] >= condition.minX() && x[i] < condition.maxX());
    }
    keep(condition, meeting);
  }

  /**
   * Returns the ends of the stretches, from minus infinity to infinity. Where the operation cannot
   * be tested, a port beyond the first or last bay gets a stretch of its own to tell the same.
   */
  private double[] edges(boolean byOperation) {
    TreeSet<Double> edges =
        new TreeSet<>(List.of(TaskCondition.ANY.minX(), TaskCondition.ANY.maxX()));
    Arrays.stream(layout.stretchEdges).forEach(edges::add);
    if (!byOperation) {
      // A quarter of a bay inside the rack, so that a port at its very end lies beyond.
      double front = Double.POSITIVE_INFINITY;
      double rear = 0;
      for (RackLayout rack : layout.racks) {
        front = Math.min(front, rack.x[0] / 2);
        rear = Math.max(rear, rack.x[rack.x.length - 1] + rack.x[0] / 2);
      }
      edges.add(Math.rint(1000 * front) / 1000);
      edges.add(Math.rint(1000 * rear) / 1000);
    }
    return edges.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private boolean isPlaced(int[] among, TransitionModel model) {
    double all = 0;
    double placed = 0;
    for (int i : among) {
      all += model.count(i);
      placed += Double.isNaN(x[i]) ? 0 : model.count(i);
    }
    return among.length > 1 && placed >= LEAST_PLACED * all;
  }

  private BitSet meeting(TaskCondition condition) {
    BitSet meeting = new BitSet();
    for (int i = 0; i < x.length; i++) {
      Situation last = situations.get(i);
      meeting.set(
          i, condition.matches(last.operation(), last.portName(layout), last.aisle(), x[i]));
    }
    return meeting;
  }

  private void keep(TaskCondition condition, BitSet meeting) {
    if (!meeting.isEmpty() && kept.add(meeting)) {
      conditions.add(condition);
      members.add(ListBuilder.indexes(meeting));
    }
  }
}
