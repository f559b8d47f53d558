package org.dwellpoint.estimate.shares;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.site.ShiftRun;

/**
 * A warehouse's past runs followed by its coming ones, with shift names and days as numbers. In
 * this package a run is one shift on one day.
 */
public final class RunSequence {
  final int past;
  final int size;
  final int shifts;
  final int[] shift;
  final int[] weekday;
  final long[] day;

  RunSequence(List<ShiftRun> pastRuns, List<ShiftRun> comingRuns) {
    List<ShiftRun> runs = Stream.concat(pastRuns.stream(), comingRuns.stream()).toList();
    past = pastRuns.size();
    size = runs.size();
    shift = new int[size];
    weekday = new int[size];
    day = new long[size];
    Map<String, Integer> numbers = new HashMap<>();
    for (int run = 0; run < size; run++) {
      ShiftRun at = runs.get(run);
      shift[run] = numbers.computeIfAbsent(at.shift(), name -> numbers.size());
      weekday[run] = at.weekday().getValue() - 1;
      day[run] = at.date().toEpochDay();
    }
    shifts = numbers.size();
  }

  /** Returns an aisle's past requests by shift name. */
  long[] observations(AisleHistory aisle) {
    long[] requests = new long[shifts];
    for (int run = 0; run < past; run++) {
      requests[shift[run]] += aisle.requests(run);
    }
    return requests;
  }
}
