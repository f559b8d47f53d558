package org.dwellpoint.ingest.count;

import java.util.Arrays;
import java.util.List;
import org.dwellpoint.ingest.DailyCounts;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.jspecify.annotations.Nullable;

/**
 * Counts requests as they are read. A warehouse's counters lie by segment of its timeline and then
 * by aisle, so a log in order of time touches only a few cache lines at once, however many aisles
 * it has. What a segment means for the tally and the forecasts is worked out once, at the end.
 *
 * <p>It is never full: counts and samples do not grow with the rows, and a site whose counts would
 * not fit is read in order instead ({@link RunScope#countsFit}).
 */
final class CountingAggregator extends AisleAggregator<AisleCounts> {
  private final boolean sampling;

  /** By warehouse. */
  private final Counters[] warehouses;

  /** Where each aisle's counters begin among those of a segment. */
  private final int[] offsets;

  /** One warehouse's state. */
  private final class Counters {
    final int warehouse;
    final int firstAisle;
    final int aisles;
    final int width;
    final int[] @Nullable [] bySegment;
    long latest = Long.MIN_VALUE;

    /** Null until the first request in the window. */
    @Nullable RequestSampler sampler;

    // The segment in which the last request fell, and most likely the next will.
    long start;
    long end;
    int day;
    boolean isLearned;
    int[] counts = {};

    Counters(int warehouse) {
      this.warehouse = warehouse;
      firstAisle = scope.firstAisle(warehouse);
      aisles = scope.warehouse(warehouse).aisles().size();
      int next = 0;
      for (int aisle = firstAisle; aisle < firstAisle + aisles; aisle++) {
        offsets[aisle] = next;
        next += RunScope.countersPerRun(scope.aisle(aisle));
      }
      width = next;
      bySegment = new int[timelines[warehouse].segments().size()][];
    }

    /** Goes to the segment that holds a time, and returns false if there is none. */
    boolean moveTo(long time) {
      ShiftTimeline.Segment segment = timelines[warehouse].segment(time);
      if (segment == null) {
        return false;
      }
      start = segment.start();
      end = segment.end();
      day = segment.day();
      isLearned = segment.isLearned();
      int[] known = bySegment[segment.index()];
      counts = known == null ? begin(segment) : known;
      return true;
    }

    private int[] begin(ShiftTimeline.Segment segment) {
      if (sampling && sampler == null) {
        sampler = new RequestSampler(TimeSlices.of(scope, timelines[warehouse].history(0)), aisles);
      }
      int[] fresh = new int[width];
      bySegment[segment.index()] = fresh;
      return fresh;
    }
  }

  /** If {@code sampling}, the counts also carry a {@link RequestSample}. */
  CountingAggregator(RunScope scope, boolean sampling) {
    super(scope, Long.MAX_VALUE);
    this.sampling = sampling;
    offsets = new int[scope.aisles()];
    warehouses = new Counters[scope.warehouses()];
    Arrays.setAll(warehouses, Counters::new);
  }

  @Override
  void add(RequestBatch batch) {
    int outside = 0;
    for (int row = 0; row < batch.size; row++) {
      Counters own = warehouses[batch.warehouse[row]];
      long time = batch.time[row];
      if ((time < own.start || time >= own.end) && !own.moveTo(time)) {
        outside++;
        continue;
      }
      int aisle = batch.aisle[row];
      int operation = batch.operation[row];
      int port = batch.port[row];
      int cell = batch.cell[row];
      own.latest = Math.max(own.latest, time);
      own.counts[offsets[aisle] + AisleCounts.counter(operation, port)]++;
      if (own.isLearned && cell != Request.UNKNOWN) {
        countsOf(aisle).addCell(operation, cell, own.day);
      }
      if (own.isLearned && own.sampler != null) {
        own.sampler.add(aisle - own.firstAisle, time, operation, port, cell);
      }
    }
    tally.count(SkipReason.OUTSIDE_WINDOW, outside);
  }

  @Override
  public List<AisleShare<AisleCounts>> drain() {
    for (Counters own : warehouses) {
      tally.coverWindow(own.warehouse, own.latest);
      for (ShiftTimeline.Segment segment : timelines[own.warehouse].segments()) {
        int[] counts = own.bySegment[segment.index()];
        if (counts != null) {
          account(own, segment, counts);
        }
      }
      for (int i = 0; own.sampler != null && i < own.aisles; i++) {
        AisleCounts counts = byAisle.get(own.firstAisle + i);
        if (counts != null) {
          counts.addSample(own.sampler.sampleOf(i));
        }
      }
      warehouses[own.warehouse] = new Counters(own.warehouse);
    }
    return super.drain();
  }

  /** Counts a segment's requests as used or skipped, and hands those used to their aisles. */
  private void account(Counters own, ShiftTimeline.Segment segment, int[] counts) {
    DailyCounts daily = tally.daily(scope);
    for (int aisle = own.firstAisle, last = aisle + own.aisles - 1; aisle <= last; aisle++) {
      int end = aisle == last ? own.width : offsets[aisle + 1];
      int requests = 0;
      for (int counter = offsets[aisle]; counter < end; counter++) {
        requests += counts[counter];
      }
      if (requests == 0) {
        continue;
      }
      daily.add(own.warehouse, aisle, segment, requests);
      if (segment.isLearned()) {
        tally.countUsed(requests);
        countsOf(aisle).addRun(segment.run(), counts, offsets[aisle]);
      } else {
        tally.count(whyNotLearned(segment), requests);
      }
    }
  }

  private AisleCounts countsOf(int aisle) {
    AisleCounts counts = byAisle.get(aisle);
    if (counts == null) {
      counts = new AisleCounts(scope, aisle, timelines[scope.warehouseOf(aisle)].history(0));
      byAisle.set(aisle, counts);
    }
    return counts;
  }
}
