package org.dwellpoint.ingest.count;

import java.util.List;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.jspecify.annotations.Nullable;

/**
 * Counts requests as they are read. A warehouse's counters lie by shift run and then by aisle, so a
 * log in order of time touches only a few cache lines at once, however many aisles it has.
 */
final class CountingAggregator extends AisleAggregator<AisleCounts> {
  private final int[] runs = new int[RequestBatch.CAPACITY];
  private final int[] days = new int[RequestBatch.CAPACITY];

  /** Where each warehouse's last request fell, and most likely its next will. */
  private final ShiftTimeline.@Nullable Segment[] current;

  /** By warehouse, from its first request on. */
  private final int[] @Nullable [] counters;

  /** How many counters each warehouse has for one run, and where each aisle's begin among them. */
  private final int[] widths;

  private final int[] offsets;

  /**
   * Never full: counts do not grow with the rows, and {@link RunScope#countsFit} has passed them.
   */
  CountingAggregator(RunScope window) {
    super(window, Long.MAX_VALUE);
    current = new ShiftTimeline.Segment[window.warehouses()];
    counters = new int[window.warehouses()][];
    widths = new int[window.warehouses()];
    offsets = new int[window.aisles()];
    for (int aisle = 0; aisle < offsets.length; aisle++) {
      offsets[aisle] = widths[window.warehouseOf(aisle)];
      widths[window.warehouseOf(aisle)] += RunScope.countersPerRun(window.aisle(aisle));
    }
  }

  @Override
  void add(RequestBatch batch) {
    place(batch);
    int used = 0;
    for (int row = 0; row < batch.size; row++) {
      if (runs[row] != ShiftTimeline.NONE) {
        int warehouse = batch.warehouse[row];
        int counter = AisleCounts.counter(batch.operation[row], batch.port[row]);
        countersOf(warehouse)[
            runs[row] * widths[warehouse] + offsets[batch.aisle[row]] + counter]++;
        if (batch.cell[row] != Request.UNKNOWN) {
          countsOf(batch.aisle[row]).addCell(batch.operation[row], batch.cell[row], days[row]);
        }
        used++;
      }
    }
    tally.countUsed(used);
  }

  @Override
  public List<Part<AisleCounts>> drain() {
    for (int warehouse = 0; warehouse < counters.length; warehouse++) {
      int[] all = counters[warehouse];
      counters[warehouse] = null;
      int first = window.firstAisle(warehouse);
      int end = first + window.warehouse(warehouse).aisles().size();
      for (int aisle = first; all != null && aisle < end; aisle++) {
        if (countsOf(aisle).addRuns(all, offsets[aisle], widths[warehouse]) == 0) {
          byAisle.set(aisle, null);
        }
      }
    }
    return super.drain();
  }

  /** Finds each request's shift and day, and counts those that have none. */
  private void place(RequestBatch batch) {
    for (int row = 0; row < batch.size; row++) {
      int warehouse = batch.warehouse[row];
      long time = batch.time[row];
      ShiftTimeline.Segment segment = current[warehouse];
      if (segment == null || time < segment.start() || time >= segment.end()) {
        segment = timelines[warehouse].segment(time);
        current[warehouse] = segment;
      }
      if (segment == null) {
        runs[row] = ShiftTimeline.NONE;
        tally.count(SkipReason.OUTSIDE_WINDOW);
        continue;
      }
      tally.coverWindow(warehouse, time);
      runs[row] = segment.run();
      days[row] = segment.day();
      if (segment.run() == ShiftTimeline.NONE) {
        tally.count(SkipReason.OUTSIDE_SHIFTS);
      }
    }
  }

  private int[] countersOf(int warehouse) {
    int[] all = counters[warehouse];
    if (all == null) {
      all = new int[timelines[warehouse].runs().size() * widths[warehouse]];
      counters[warehouse] = all;
    }
    return all;
  }

  private AisleCounts countsOf(int aisle) {
    AisleCounts counts = byAisle.get(aisle);
    if (counts == null) {
      counts = new AisleCounts(window, aisle, timelines[window.warehouseOf(aisle)].history(0));
      byAisle.set(aisle, counts);
    }
    return counts;
  }
}
