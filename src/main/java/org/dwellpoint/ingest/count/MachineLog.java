package org.dwellpoint.ingest.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dwellpoint.ingest.DailyCounts;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.job.RequestFilter;
import org.dwellpoint.rules.CraneTask;
import org.dwellpoint.rules.DwellRule;
import org.dwellpoint.rules.MachineLayout;
import org.dwellpoint.rules.TransitionModel;
import org.dwellpoint.rules.Transitions;
import org.dwellpoint.scope.MachineIndex;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.ShiftRun;
import org.jspecify.annotations.Nullable;

/**
 * One machine's requests in time order, each placed in its shift, and with what the crane was doing
 * when it came. The crane is idle only when it has no task in any of its aisles. Not thread-safe.
 */
public final class MachineLog {
  /** No earlier task is on record. */
  public static final int NO_TASK = -1;

  /**
   * The rules learn from about this many idle requests of a whole site. Each machine gets its
   * share, within the two bounds below.
   */
  private static final int SITE_TRANSITIONS = 4_000_000;

  private static final int FEWEST_TRANSITIONS = 2_000;
  private static final int MOST_TRANSITIONS = 30_000;

  private final RunScope scope;
  private final int warehouse;

  /** The numbers in the scope of the machine's aisles. */
  private final int[] aisles;

  private final ShiftTimeline timeline;
  private final MachineTasks tasks;
  private final long idleAfter;

  /** By task; null outside the timeline. */
  private final ShiftTimeline.@Nullable Segment[] segments;

  private final int[] finishedLast;

  /** The tasks on local days for which the log gives any completion time. */
  private final BitSet timed = new BitSet();

  /** The tasks that the forecasts may learn from, in order. */
  private final int[] learnable;

  private final Request request = new Request();

  /** Takes the machine's {@link MachineTasks#block}s, and counts repeated tasks as skipped. */
  public MachineLog(RunScope scope, int machine, List<byte[]> blocks, RowTally tally) {
    this.scope = scope;
    MachineIndex machines = scope.machines();
    tasks = MachineTasks.inOrder(machines.machine(machine), blocks, tally);
    aisles = new int[machines.machine(machine).aisles().size()];
    Arrays.setAll(aisles, position -> machines.aisleAt(machine, position));
    warehouse = scope.warehouseOf(aisles[0]);
    timeline = scope.timeline(warehouse);
    idleAfter = Micros.ofSeconds(scope.job().idleAfterS());
    segments = new ShiftTimeline.Segment[tasks.size()];
    finishedLast = new int[tasks.size()];
    placeTasks();
    markTimedDays();
    learnable = findLearnable();
  }

  public MachineTasks tasks() {
    return tasks;
  }

  public int warehouse() {
    return warehouse;
  }

  /** Returns a task as the dwell rules see it. */
  public CraneTask task(int task) {
    tasks.read(task, request);
    return new CraneTask(tasks.aisle(task), request.operation(), request.port(), request.cell());
  }

  /** Returns the earlier task with the latest completion, or {@link #NO_TASK}. */
  public int finishedLast(int task) {
    return finishedLast[task];
  }

  /**
   * Returns whether the log gives completion times on the day of a request. Deciding by the day
   * suits sites that began to log them midway, and lets no later day change an earlier one.
   */
  public boolean isTimed(int task) {
    return timed.get(task);
  }

  /** Returns whether a request found the crane idle, as far as the log can tell. */
  public boolean foundIdle(int task) {
    return tasks.time(task) > leaving(task) || !isTimed(task);
  }

  /** Returns whether a request found the crane idle after a task that is known to have ended. */
  public boolean followsKnownPause(int task) {
    int before = finishedLast[task];
    return before != NO_TASK
        && tasks.time(task) > leaving(task)
        && tasks.duration(before) != Request.UNKNOWN;
  }

  /** Returns the seconds from the crane's leaving for its dwell point until such a request. */
  public double pauseSeconds(int task) {
    return (tasks.time(task) - leaving(task)) / (double) Micros.SECOND;
  }

  /** Returns the hour of a request's shift for which the rule before it is looked up. */
  public int lookupHour(int task, ShiftRun run) {
    return DwellRule.lookupHour(run, Math.min(tasks.time(task), leaving(task)));
  }

  /** Counts every request as used or skipped. */
  public void account(RowTally tally) {
    DailyCounts daily = tally.daily(scope);
    for (int task = 0; task < segments.length; task++) {
      ShiftTimeline.Segment segment = segments[task];
      if (segment == null) {
        tally.count(SkipReason.OUTSIDE_WINDOW);
        continue;
      }
      daily.add(warehouse, aisles[tasks.aisle(task)], segment, 1);
      if (!segment.isLearned() && !isReplayed(segment)) {
        tally.count(AisleAggregator.whyNotLearned(segment));
      } else if (passesFilter(task)) {
        tally.countUsed(1);
      } else {
        tally.count(SkipReason.CRANE_NOT_IDLE);
      }
    }
  }

  /** Returns each aisle's counts in the history of a day, counted from the first day planned. */
  public List<AisleCounts> counts(int day) {
    ShiftTimeline.History history = timeline.history(day);
    AisleCounts[] counts = new AisleCounts[aisles.length];
    Arrays.setAll(counts, position -> new AisleCounts(scope, aisles[position], history));
    for (int task : learnable(history)) {
      ShiftTimeline.Segment segment = Objects.requireNonNull(segments[task]);
      tasks.read(task, request);
      counts[tasks.aisle(task)].add(
          request.operation.ordinal(), request.port, request.cell, segment.run(), segment.day());
    }
    return List.of(counts);
  }

  /** Returns {@link #counts}, carrying the {@link #evidence} for the dwell rules. */
  public List<AisleCounts> countsWithEvidence(int day, MachineLayout layout) {
    List<AisleCounts> counts = counts(day);
    evidence(day, layout).attachTo(counts);
    return counts;
  }

  /** Returns the requests in the history of a day that found the crane idle. */
  public List<CraneTask> idleRequests(int day) {
    List<CraneTask> requests = new ArrayList<>();
    for (int task : learnable(timeline.history(day))) {
      if (foundIdle(task)) {
        requests.add(task(task));
      }
    }
    return requests;
  }

  /** Returns what the history of a day offers the dwell rules. */
  public RuleEvidence evidence(int day, MachineLayout layout) {
    ShiftTimeline.History history = timeline.history(day);
    int[] inHistory = learnable(history);
    TransitionModel model = timedModel(history, inHistory, layout);
    boolean enough = model != null && model.size() >= RuleEvidence.ENOUGH_TIMED;
    return new RuleEvidence(model, enough ? List.of() : samples(history, inHistory));
  }

  /** Learns from the idle requests with known pauses, thinned evenly if they are very many. */
  private @Nullable TransitionModel timedModel(
      ShiftTimeline.History history, int[] inHistory, MachineLayout layout) {
    int[] usable = afterKnownPauses(inHistory, tasks.firstFrom(history.start()));
    int share = SITE_TRANSITIONS / scope.machines().count();
    int size =
        Math.min(usable.length, Math.max(FEWEST_TRANSITIONS, Math.min(MOST_TRANSITIONS, share)));
    if (size == 0) {
      return null;
    }
    Transitions transitions = new Transitions(layout, history.runs(), size);
    addEvenly(usable, size, history, transitions);
    return new TransitionModel(transitions, scope.job().rules());
  }

  /** Returns those of some requests that followed a known pause, begun no earlier than a task. */
  private int[] afterKnownPauses(int[] requests, int firstTask) {
    int[] found = new int[requests.length];
    int count = 0;
    for (int task : requests) {
      if (isTimed(task) && finishedLast[task] >= firstTask && followsKnownPause(task)) {
        found[count++] = task;
      }
    }
    return Arrays.copyOf(found, count);
  }

  private void addEvenly(
      int[] requests, int size, ShiftTimeline.History history, Transitions into) {
    for (int i = 0; i < size; i++) {
      int task = requests[pickFromGroup(i, size, requests.length)];
      int run = Objects.requireNonNull(segments[task]).run() - history.firstRun();
      int hour = lookupHour(task, history.runs().get(run));
      into.add(task(finishedLast[task]), task(task), run, hour, pauseSeconds(task));
    }
  }

  /**
   * Picks one of the i-th of {@code size} equal groups of {@code count} items. A fixed place in
   * each group could keep step with a crane that alternates between two kinds of task.
   */
  private static int pickFromGroup(int i, int size, int count) {
    int from = (int) ((long) i * count / size);
    int width = (int) ((i + 1L) * count / size) - from;
    return from + (int) ((((i * 0x9E3779B9L) & 0xFFFFFFFFL) * width) >>> Integer.SIZE);
  }

  private List<RequestSample> samples(ShiftTimeline.History history, int[] inHistory) {
    RequestSampler sampler = null;
    for (int task : inHistory) {
      if (!isTimed(task)) {
        if (sampler == null) {
          sampler = new RequestSampler(TimeSlices.of(scope, history), aisles.length);
        }
        tasks.read(task, request);
        sampler.add(
            tasks.aisle(task),
            request.time,
            request.operation.ordinal(),
            request.port,
            request.cell);
      }
    }
    return sampler == null
        ? List.of()
        : IntStream.range(0, aisles.length).mapToObj(sampler::sampleOf).toList();
  }

  private void placeTasks() {
    int latest = NO_TASK;
    long latestEnd = Long.MIN_VALUE;
    for (int task = 0; task < segments.length; task++) {
      segments[task] = timeline.segment(tasks.time(task));
      finishedLast[task] = latest;
      if (end(task) >= latestEnd) {
        latest = task;
        latestEnd = end(task);
      }
    }
  }

  private void markTimedDays() {
    for (int from = tasks.firstFrom(timeline.start()), to = from;
        from < segments.length;
        from = to) {
      boolean any = false;
      for (; to < segments.length && dayOf(to) == dayOf(from); to++) {
        any |= tasks.duration(to) != Request.UNKNOWN;
      }
      timed.set(from, to, any);
    }
  }

  private int dayOf(int task) {
    ShiftTimeline.Segment segment = segments[task];
    return segment == null ? Integer.MAX_VALUE : segment.day();
  }

  private int[] findLearnable() {
    int[] found = new int[segments.length];
    int size = 0;
    for (int task = 0; task < segments.length; task++) {
      ShiftTimeline.Segment segment = segments[task];
      if (segment != null && segment.isLearned() && passesFilter(task)) {
        found[size++] = task;
      }
    }
    return Arrays.copyOf(found, size);
  }

  private int[] learnable(ShiftTimeline.History history) {
    return Arrays.copyOfRange(
        learnable, learnableFrom(history.start()), learnableFrom(history.end()));
  }

  private int learnableFrom(long time) {
    int found = Arrays.binarySearch(learnable, tasks.firstFrom(time));
    return found >= 0 ? found : -found - 1;
  }

  private boolean passesFilter(int task) {
    return scope.job().requests() == RequestFilter.ALL || foundIdle(task);
  }

  /** An unusual day is not learned from, but a backtest replays it. */
  private boolean isReplayed(ShiftTimeline.Segment segment) {
    return segment.run() != ShiftTimeline.NONE
        && !timeline.runs().get(segment.run()).date().isBefore(scope.from(warehouse));
  }

  /** Returns when the crane left for its dwell point before a request, or would have left. */
  private long leaving(int task) {
    int before = finishedLast[task];
    return before == NO_TASK ? Long.MIN_VALUE : end(before) + idleAfter;
  }

  /** A task with no completion time counts as ending at once. */
  private long end(int task) {
    return tasks.time(task) + Math.max(0, tasks.duration(task));
  }
}
