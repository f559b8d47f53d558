package org.dwellpoint.ingest.count;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.ingest.rules.RequestReader;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.jspecify.annotations.Nullable;

/** Gathers requests by aisle, in bounded memory, so that no row crosses the network on its own. */
public abstract class AisleAggregator<T> {
  final RunScope scope;
  final ShiftTimeline[] timelines;
  final RowTally tally;
  final List<@Nullable T> byAisle;

  /** How many more bytes this may take before it must be drained. */
  long room;

  private final long capacity;

  /** What has been gathered of one aisle. */
  public record AisleShare<T>(int aisle, T value) {}

  AisleAggregator(RunScope scope, long capacity) {
    this.scope = scope;
    this.capacity = capacity;
    timelines = scope.allTimelines();
    tally = new RowTally(scope.warehouses());
    byAisle = new ArrayList<>(Collections.nCopies(scope.aisles(), null));
    room = capacity;
  }

  /**
   * Returns an aggregator that counts requests straight away, for logs that need not be put in
   * order.
   *
   * @param sampling whether to keep a sample for the dwell rules as well
   */
  public static AisleAggregator<AisleCounts> counting(RunScope scope, boolean sampling) {
    return new CountingAggregator(scope, sampling);
  }

  /** Returns one that keeps each request, to be put in order with the rest of its machine's. */
  public static AisleAggregator<PackedRequests> keeping(RunScope scope, boolean numbered) {
    return new Keeping(scope, numbered);
  }

  /** Returns why the requests at a time that is not learned from are skipped. */
  static SkipReason whyNotLearned(ShiftTimeline.Segment segment) {
    if (segment.closed()) {
      return SkipReason.CLOSED_DAY;
    }
    return segment.run() == ShiftTimeline.NONE ? SkipReason.OUTSIDE_SHIFTS : SkipReason.UNUSUAL_DAY;
  }

  abstract void add(RequestBatch batch);

  /** Adds a reader's requests. Returns true if this became full, and false if the rows ran out. */
  public boolean fill(RequestReader reader) {
    while (room > 0) {
      RequestBatch next = reader.nextBatch();
      if (next == null) {
        return false;
      }
      add(next);
    }
    return true;
  }

  public RowTally tally() {
    return tally;
  }

  /** Hands over all that has been gathered, and starts afresh. */
  public List<AisleShare<T>> drain() {
    List<AisleShare<T>> parts = new ArrayList<>();
    for (int aisle = 0; aisle < byAisle.size(); aisle++) {
      T value = byAisle.set(aisle, null);
      if (value != null) {
        parts.add(new AisleShare<>(aisle, value));
      }
    }
    room = capacity;
    return parts;
  }

  private static final class Keeping extends AisleAggregator<PackedRequests> {
    private final long lead;
    private final boolean numbered;

    Keeping(RunScope scope, boolean numbered) {
      super(scope, Math.min(48L << 20, Runtime.getRuntime().maxMemory() / 32));
      this.numbered = numbered;
      lead = scope.lead();
    }

    @Override
    void add(RequestBatch batch) {
      for (int row = 0; row < batch.size; row++) {
        ShiftTimeline timeline = timelines[batch.warehouse[row]];
        long time = batch.time[row];
        if (time < timeline.start() - lead || time >= timeline.end()) {
          tally.count(SkipReason.OUTSIDE_WINDOW);
          continue;
        }
        if (time >= timeline.start()) {
          tally.coverWindow(batch.warehouse[row], time);
        }
        PackedRequests tasks = byAisle.get(batch.aisle[row]);
        if (tasks == null) {
          tasks = new PackedRequests(numbered);
          byAisle.set(batch.aisle[row], tasks);
        }
        tasks.add(batch, row);
        room -= numbered ? 24 : 16;
      }
    }
  }
}
