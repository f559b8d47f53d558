package org.dwellpoint.rules;

import java.util.ArrayList;
import java.util.List;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.ShiftRun;

/**
 * What the rules are learned from: past requests that found a machine idle, each with the task
 * before it and the pause between the two. They are kept as columns of class numbers.
 */
public final class Transitions {
  /** The pause of a request whose log has no completion times. */
  public static final double UNKNOWN_PAUSE = Double.POSITIVE_INFINITY;

  private static final int OPERATIONS = Operation.values().length;

  final MachineLayout layout;
  final ShiftHours hours;
  final List<Situation> situations = new ArrayList<>();

  /** By aisle, how many tasks left the crane in each tile. */
  final int[][] tileCounts;

  /** When the rule would have been looked up, as a moment of {@link #hours}. */
  final int[] moment;

  /** How many days before the history's last shift the request's shift began. */
  final int[] age;

  /** An index into {@link #situations}. */
  final int[] situation;

  final int[] source;

  /** The stretch in which a request starts, or -1 for a storage or an unknown cell. */
  final int[] stretch;

  final int[] pause;
  int size;

  private final int[] runMoments;
  private final int[] runAges;

  /** By aisle and then by operation, port and stretch: 1 more than the situation's index. */
  private final int[][] situationNumbers;

  /** Makes room for so many requests in the given past shifts, which are in order of time. */
  public Transitions(MachineLayout layout, List<ShiftRun> runs, int capacity) {
    this.layout = layout;
    hours = ShiftHours.of(runs);
    runMoments = new int[runs.size()];
    runAges = new int[runs.size()];
    long lastDay = runs.isEmpty() ? 0 : runs.get(runs.size() - 1).date().toEpochDay();
    for (int run = 0; run < runMoments.length; run++) {
      runMoments[run] = hours.startOf(runs.get(run));
      runAges[run] = (int) (lastDay - runs.get(run).date().toEpochDay());
    }
    tileCounts = new int[layout.racks.length][];
    situationNumbers = new int[layout.racks.length][];
    for (int aisle = 0; aisle < tileCounts.length; aisle++) {
      RackLayout rack = layout.racks[aisle];
      tileCounts[aisle] = new int[rack.tiles()];
      situationNumbers[aisle] =
          new int[OPERATIONS * (rack.inputOfPort.length + 1) * (layout.stretches() + 1)];
    }
    moment = new int[capacity];
    age = new int[capacity];
    situation = new int[capacity];
    source = new int[capacity];
    stretch = new int[capacity];
    pause = new int[capacity];
  }

  /**
   * Adds a request, later than all before it.
   *
   * @param run the index of its shift among the past shifts
   * @param hour the whole hours from that shift's start until the rule would have been looked up
   * @param pauseSeconds from the crane's leaving until the request, or {@link #UNKNOWN_PAUSE}
   */
  public void add(CraneTask last, CraneTask next, int run, int hour, double pauseSeconds) {
    moment[size] = runMoments[run] + Math.min(hour, hours.longest() - 1);
    age[size] = runAges[run];
    situation[size] = situationAfter(last);
    source[size] = layout.sourceOf(next.aisle(), next.operation(), next.port());
    boolean located = next.operation() != Operation.STORAGE && next.cell() != CraneTask.UNKNOWN;
    stretch[size] = located ? layout.racks[next.aisle()].stretchOf(next.cell()) : -1;
    pause[size++] = layout.pauseClass(pauseSeconds);
  }

  public int size() {
    return size;
  }

  private int situationAfter(CraneTask last) {
    int aisle = last.aisle();
    int inStretch = CraneTask.UNKNOWN;
    if (last.operation() != Operation.RETRIEVAL && last.cell() != CraneTask.UNKNOWN) {
      inStretch = layout.racks[aisle].stretchOf(last.cell());
      tileCounts[aisle][layout.racks[aisle].tileOf(last.cell())]++;
    }
    int at =
        ((last.port() + 1) * OPERATIONS + last.operation().ordinal()) * (layout.stretches() + 1)
            + inStretch
            + 1;
    if (situationNumbers[aisle][at] == 0) {
      situations.add(new Situation(aisle, last.operation(), last.port(), inStretch));
      situationNumbers[aisle][at] = situations.size();
    }
    return situationNumbers[aisle][at] - 1;
  }
}
