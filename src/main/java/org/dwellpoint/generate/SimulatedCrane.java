package org.dwellpoint.generate;

import java.util.List;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Point;

/** A crane that serves its aisles first come, first served, and waits where its last task ended. */
final class SimulatedCrane {
  private final Machine machine;
  private final Traffic[] traffic;
  private int aisle;
  private Point at;
  private long busyUntil;

  /** Creates the crane of some aisles, which the log numbers from {@code firstAisle}. */
  SimulatedCrane(
      int firstAisle,
      List<SyntheticSite.Member> members,
      GeneratorSettings settings,
      StableRandom random) {
    machine = new Machine(members.stream().map(SyntheticSite.Member::aisle).toList());
    at = members.get(0).aisle().ports().get(0).at();
    traffic = new Traffic[members.size()];
    for (int i = 0; i < traffic.length; i++) {
      traffic[i] = new Traffic(firstAisle + i, members.get(i), this, i, settings, random);
    }
  }

  /** Adds the requests from where the last call stopped to just before the given time. */
  void advance(long until, LogRows rows) {
    while (true) {
      Traffic first = null;
      double earliest = Double.POSITIVE_INFINITY;
      for (Traffic candidate : traffic) {
        double next = candidate.nextBefore(until);
        if (next < earliest) {
          earliest = next;
          first = candidate;
        }
      }
      if (first == null) {
        return;
      }
      first.addNext(rows);
    }
  }

  /** Carries out a task in one aisle, with each second lasting {@code millisPerSecond}. */
  void serve(
      long requestedAt,
      int taskAisle,
      Point pick,
      Point drop,
      double handlingSeconds,
      double millisPerSecond) {
    double seconds =
        machine.seconds(aisle, at, taskAisle, pick)
            + machine.seconds(taskAisle, pick, taskAisle, drop)
            + handlingSeconds;
    aisle = taskAisle;
    at = drop;
    busyUntil = Math.max(busyUntil, requestedAt) + (long) (seconds * millisPerSecond);
  }

  /** Returns when the last task ends, in epoch milliseconds. */
  long busyUntil() {
    return busyUntil;
  }

  /** Returns roughly what a change of aisle takes, and 0 for a crane with one aisle. */
  double meanChangeSeconds() {
    return machine.changeSeconds(0, traffic.length / 2);
  }
}
