package org.dwellpoint.scope;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.ShiftCalendar;
import org.dwellpoint.site.ShiftRun;
import org.jspecify.annotations.Nullable;

/**
 * The stretch of a warehouse's calendar that a run reads, cut into segments at every shift change
 * and local midnight. Finding a request's shift and day then takes a table look-up, not a time
 * zone.
 */
public final class ShiftTimeline {
  public static final int NONE = -1;

  /** Buckets of 2^32 µs, or 72 minutes, so that few hold more than one boundary. */
  private static final int BUCKET_BITS = 32;

  private final int historyDays;
  private final List<ShiftRun> runs;
  private final long start;
  private final long end;
  private final long[] midnights;
  private final Segment[] segments;
  private final int[] buckets;

  /**
   * The history from which one day is planned.
   *
   * @param day that day, counted from the first day planned
   * @param firstRun the index in {@link #runs()} of the first run that reaches into the history
   */
  public record History(int day, long start, long end, int firstRun, List<ShiftRun> runs) {}

  /**
   * A stretch of time within one shift and one local day.
   *
   * @param index its place in {@link #segments()}
   * @param run the shift's index in {@link #runs()}, or {@link #NONE} between shifts
   * @param day counted from the first day planned: -1 is the day before
   * @param closed whether the time belongs to a closed day, and so to no run. The hours of a night
   *     shift belong to the day on which it starts, or would have started
   * @param unusual whether the time belongs, in the same way, to an unusual day
   */
  public record Segment(
      int index, long start, long end, int run, int day, boolean closed, boolean unusual) {
    /** Returns whether forecasts may learn from a request at this time. */
    public boolean isLearned() {
      return run != NONE && !unusual;
    }
  }

  /** Covers the history before {@code from}, and the shifts of {@code replayDays} days after. */
  ShiftTimeline(ShiftCalendar calendar, LocalDate from, int historyDays, int replayDays) {
    this.historyDays = historyDays;
    midnights = new long[historyDays + replayDays + 1];
    Arrays.setAll(
        midnights, day -> Micros.of(calendar.midnight(from.plusDays((long) day - historyDays))));
    long first = midnights[0];
    runs =
        calendar.runs(from.minusDays(historyDays + 1L), from.plusDays(replayDays)).stream()
            .filter(run -> Micros.of(run.end()) > first)
            .toList();
    long lastMidnight = midnights[midnights.length - 1];
    long last =
        replayDays == 0 || runs.isEmpty()
            ? lastMidnight
            : Math.max(lastMidnight, Micros.of(runs.get(runs.size() - 1).end()));
    start = first;
    end = last;
    List<ShiftRun> cancelled =
        calendar.cancelledRuns(from.minusDays(historyDays + 1L), from.plusDays(replayDays));
    LongStream changes =
        Stream.concat(runs.stream(), cancelled.stream())
            .flatMapToLong(run -> LongStream.of(Micros.of(run.start()), Micros.of(run.end())));
    long[] bounds =
        LongStream.concat(changes, Arrays.stream(midnights))
            .filter(time -> time >= first && time <= last)
            .sorted()
            .distinct()
            .toArray();
    segments = new Segment[bounds.length - 1];
    int[] runAt = runsAt(bounds, runs);
    int[] cancelledAt = runsAt(bounds, cancelled);
    for (int i = 0; i < segments.length; i++) {
      int day = floor(midnights, bounds[i]) - historyDays;
      LocalDate owner = from.plusDays(day);
      if (runAt[i] != NONE) {
        owner = runs.get(runAt[i]).date();
      } else if (cancelledAt[i] != NONE) {
        owner = cancelled.get(cancelledAt[i]).date();
      }
      segments[i] =
          new Segment(
              i,
              bounds[i],
              bounds[i + 1],
              runAt[i],
              day,
              calendar.isClosed(owner),
              calendar.isUnusual(owner));
    }
    buckets = new int[(int) ((end - start) >>> BUCKET_BITS) + 1];
    Arrays.setAll(buckets, bucket -> floor(bounds, first + ((long) bucket << BUCKET_BITS)));
  }

  public long start() {
    return start;
  }

  public long end() {
    return end;
  }

  /** Returns every shift run that reaches into the timeline, in order. */
  public List<ShiftRun> runs() {
    return runs;
  }

  /** Returns the segments in order. */
  public List<Segment> segments() {
    return List.of(segments);
  }

  /** Returns what may be used to plan the day that lies {@code day} days after the first. */
  public History history(int day) {
    long first = midnights[day];
    long last = midnights[day + historyDays];
    int firstRun = 0;
    while (firstRun < runs.size() && Micros.of(runs.get(firstRun).end()) <= first) {
      firstRun++;
    }
    int endRun = runs.size();
    while (endRun > firstRun && Micros.of(runs.get(endRun - 1).start()) >= last) {
      endRun--;
    }
    return new History(day, first, last, firstRun, runs.subList(firstRun, endRun));
  }

  /** Returns the segment that holds a time, or null outside the timeline. */
  public @Nullable Segment segment(long time) {
    if (time < start || time >= end) {
      return null;
    }
    int index = buckets[(int) ((time - start) >>> BUCKET_BITS)];
    while (time >= segments[index].end()) {
      index++;
    }
    return segments[index];
  }

  /** Returns the index of the run that holds each of some ascending times, or {@link #NONE}. */
  private static int[] runsAt(long[] times, List<ShiftRun> runs) {
    int[] found = new int[times.length];
    for (int i = 0, run = 0; i < times.length; i++) {
      while (run < runs.size() && Micros.of(runs.get(run).end()) <= times[i]) {
        run++;
      }
      found[i] = run < runs.size() && Micros.of(runs.get(run).start()) <= times[i] ? run : NONE;
    }
    return found;
  }

  private static int floor(long[] sorted, long value) {
    int found = Arrays.binarySearch(sorted, value);
    return found >= 0 ? found : -found - 2;
  }
}
