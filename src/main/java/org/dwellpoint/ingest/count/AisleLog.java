package org.dwellpoint.ingest.count;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.job.RequestFilter;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.dwellpoint.site.Micros;

/**
 * One aisle's requests in time order, each placed in its shift, and with what the crane was doing
 * when it came.
 */
public final class AisleLog {
  /** No earlier task is on record. */
  public static final int NO_TASK = -1;

  private static final int OUTSIDE = Integer.MIN_VALUE;

  private final RunScope window;
  private final int aisle;
  private final ShiftTimeline timeline;
  private final PackedRequests tasks;
  private final long idleAfter;
  private final int[] runs;
  private final int[] days;
  private final int[] finishedLast;

  /** The local days on which the log gives any completion time, from the window's first. */
  private final BitSet timedDays = new BitSet();

  public AisleLog(RunScope window, int aisle, PackedRequests tasks) {
    this.window = window;
    this.aisle = aisle;
    this.tasks = tasks;
    timeline = window.timeline(window.warehouseOf(aisle));
    idleAfter = Micros.ofSeconds(window.job().idleAfterS());
    runs = new int[tasks.size()];
    days = new int[tasks.size()];
    finishedLast = new int[tasks.size()];
    int latest = NO_TASK;
    for (int task = 0; task < tasks.size(); task++) {
      ShiftTimeline.Segment segment = timeline.segment(tasks.time(task));
      runs[task] = segment == null ? ShiftTimeline.NONE : segment.run();
      days[task] = segment == null ? OUTSIDE : segment.day();
      finishedLast[task] = latest;
      if (latest == NO_TASK || end(task) >= end(latest)) {
        latest = task;
      }
      if (segment != null && tasks.duration(task) != Request.UNKNOWN) {
        timedDays.set(dayInWindow(task));
      }
    }
  }

  public PackedRequests tasks() {
    return tasks;
  }

  /**
   * Returns the index of a request's shift among the timeline's runs, or {@link
   * ShiftTimeline#NONE}.
   */
  public int run(int task) {
    return runs[task];
  }

  /** Returns the earlier task with the latest completion, or {@link #NO_TASK}. */
  public int finishedLast(int task) {
    return finishedLast[task];
  }

  /**
   * Returns whether the log gives completion times on the day of a request in the window. Deciding
   * by the day suits sites that began to log them midway, and lets no later day change an earlier.
   */
  public boolean isTimed(int task) {
    return timedDays.get(dayInWindow(task));
  }

  /** Returns the microseconds from the crane's leaving for its dwell point until a request. */
  public long sinceLeaving(int task) {
    int before = finishedLast[task];
    return before == NO_TASK ? Long.MAX_VALUE : tasks.time(task) - end(before) - idleAfter;
  }

  /** Returns whether a request in the window found the crane idle, as far as the log can tell. */
  public boolean foundIdle(int task) {
    return sinceLeaving(task) > 0 || !isTimed(task);
  }

  /** Counts every request as used or skipped. */
  public void account(RowTally tally) {
    for (int task = 0; task < runs.length; task++) {
      if (days[task] == OUTSIDE) {
        tally.count(SkipReason.OUTSIDE_WINDOW);
      } else if (run(task) == ShiftTimeline.NONE) {
        tally.count(SkipReason.OUTSIDE_SHIFTS);
      } else if (!informs(task)) {
        tally.count(SkipReason.CRANE_NOT_IDLE);
      } else {
        tally.countUsed(1);
      }
    }
  }

  /** Returns the counts that inform the estimates, for each day that has a history of its own. */
  public List<AisleCounts> countsByDay() {
    return IntStream.range(0, window.origins())
        .mapToObj(day -> counts(timeline.history(day)))
        .toList();
  }

  private AisleCounts counts(ShiftTimeline.History history) {
    AisleCounts counts = new AisleCounts(window, aisle, history);
    Request request = new Request();
    for (int task = 0; task < runs.length && tasks.time(task) < history.end(); task++) {
      if (tasks.time(task) >= history.start() && run(task) != ShiftTimeline.NONE && informs(task)) {
        tasks.read(task, request);
        counts.add(request.operation.ordinal(), request.port, request.cell, run(task), days[task]);
      }
    }
    return counts;
  }

  private boolean informs(int task) {
    return window.job().requests() == RequestFilter.ALL || foundIdle(task);
  }

  /** A task with no completion time counts as ending at once. */
  private long end(int task) {
    return tasks.time(task) + Math.max(0, tasks.duration(task));
  }

  private int dayInWindow(int task) {
    return days[task] + window.job().historyDays();
  }
}
