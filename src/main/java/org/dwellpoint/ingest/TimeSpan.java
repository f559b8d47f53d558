package org.dwellpoint.ingest;

import java.io.Serializable;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;

/** The times that matter to some warehouse of a run, in microseconds. The end is excluded. */
public record TimeSpan(long start, long end) implements Serializable {
  public static TimeSpan of(RunScope scope) {
    long start = Long.MAX_VALUE;
    long end = Long.MIN_VALUE;
    for (ShiftTimeline timeline : scope.allTimelines()) {
      start = Math.min(start, timeline.start() - scope.lead());
      end = Math.max(end, timeline.end());
    }
    return new TimeSpan(start, end);
  }
}
