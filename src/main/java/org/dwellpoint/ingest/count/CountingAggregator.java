package org.dwellpoint.ingest.count;

import java.util.List;
import org.dwellpoint.ingest.DailyCounts;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.jspecify.annotations.Nullable;

/**
 * Counts requests as they are read. A warehouse's counters lie by shift run and then by aisle, so a
 * log in order of time touches only a few cache lines at once, however many aisles it has.
 *
 * <p>It is never full: counts and samples do not grow with the rows, and a site whose counts would
 * not fit is read in order instead ({@link RunScope#countsFit}).
 */
final class CountingAggregator extends AisleAggregator<AisleCounts> {
  private final boolean sampling;
  private final DailyCounts daily;

  /** By warehouse; null until its first request. */
  private final @Nullable Counters[] warehouses;

  /** How many counters each warehouse has for one run, and where each aisle's begin among them. */
  private final int[] widths;

  private final int[] offsets;

  /** One warehouse's state. */
  private final class Counters {
    final int firstAisle;
    final int aisles;
    final int width;
    final int[] counts;
    final @Nullable RequestSampler sampler;

    /** Where the last request fell, and most likely the next will. */
    ShiftTimeline.@Nullable Segment segment;

    Counters(int warehouse) {
      firstAisle = scope.firstAisle(warehouse);
      aisles = scope.warehouse(warehouse).aisles().size();
      width = widths[warehouse];
      counts = new int[timelines[warehouse].runs().size() * width];
      TimeSlices slices = TimeSlices.of(scope, timelines[warehouse].history(0));
      sampler = sampling ? new RequestSampler(slices, aisles) : null;
    }
  }

  /** If {@code sampling}, the counts also carry a {@link RequestSample}. */
  CountingAggregator(RunScope scope, boolean sampling) {
    super(scope, Long.MAX_VALUE);
    this.sampling = sampling;
    daily = tally.daily(scope);
    warehouses = new Counters[scope.warehouses()];
    widths = new int[scope.warehouses()];
    offsets = new int[scope.aisles()];
    for (int aisle = 0; aisle < offsets.length; aisle++) {
      offsets[aisle] = widths[scope.warehouseOf(aisle)];
      widths[scope.warehouseOf(aisle)] += RunScope.countersPerRun(scope.aisle(aisle));
    }
  }

  @Override
  void add(RequestBatch batch) {
    int used = 0;
    for (int row = 0; row < batch.size; row++) {
      int warehouse = batch.warehouse[row];
      int aisle = batch.aisle[row];
      long time = batch.time[row];
      Counters own = countersOf(warehouse);
      ShiftTimeline.Segment segment = own.segment;
      if (segment == null || time < segment.start() || time >= segment.end()) {
        segment = timelines[warehouse].segment(time);
        own.segment = segment;
        if (segment == null) {
          tally.count(SkipReason.OUTSIDE_WINDOW);
          continue;
        }
      }
      tally.coverWindow(warehouse, time);
      daily.add(warehouse, aisle, segment);
      if (!segment.isLearned()) {
        tally.count(whyNotLearned(segment));
        continue;
      }
      int operation = batch.operation[row];
      int port = batch.port[row];
      int cell = batch.cell[row];
      own.counts[
          segment.run() * own.width + offsets[aisle] + AisleCounts.counter(operation, port)]++;
      if (cell != Request.UNKNOWN) {
        countsOf(aisle).addCell(operation, cell, segment.day());
      }
      if (own.sampler != null) {
        own.sampler.add(aisle - own.firstAisle, time, operation, port, cell);
      }
      used++;
    }
    tally.countUsed(used);
  }

  @Override
  public List<AisleShare<AisleCounts>> drain() {
    for (int warehouse = 0; warehouse < warehouses.length; warehouse++) {
      Counters own = warehouses[warehouse];
      warehouses[warehouse] = null;
      for (int i = 0; own != null && i < own.aisles; i++) {
        int aisle = own.firstAisle + i;
        if (countsOf(aisle).addRuns(own.counts, offsets[aisle], own.width) == 0) {
          byAisle.set(aisle, null);
        } else if (own.sampler != null) {
          countsOf(aisle).addSample(own.sampler.sampleOf(i));
        }
      }
    }
    return super.drain();
  }

  private Counters countersOf(int warehouse) {
    Counters own = warehouses[warehouse];
    if (own == null) {
      own = new Counters(warehouse);
      warehouses[warehouse] = own;
    }
    return own;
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
