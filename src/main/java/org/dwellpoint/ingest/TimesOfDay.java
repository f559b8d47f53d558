package org.dwellpoint.ingest;

import java.io.Serializable;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dwellpoint.site.Micros;
import org.jspecify.annotations.Nullable;

/**
 * A sample of the times of day of each warehouse's requests. It is just large enough to notice two
 * misreads: dates without a time that were stored as timestamps, and a 12-hour clock without AM and
 * PM.
 */
public final class TimesOfDay implements Serializable {
  /** One row in so many is looked at, in all but small batches. Odd, as rows often alternate. */
  private static final int STRIDE = 31;

  private static final int SMALL_BATCH = 4 * STRIDE;
  private static final int HOURS = 24;
  private static final int FEWEST_REQUESTS = 20;
  private static final double NEARLY_ALL = 0.9;

  private final @Nullable ClockCounts[] samples;

  private static final class ClockCounts implements Serializable {
    /** Requests by hour in UTC. Each sampled row stands for all those of its stride. */
    final long[] byHour = new long[HOURS];

    long requests;

    /** Requests at the very minute and second of the one sampled before. */
    long repeats;

    long previous = -1;

    /** The latest such request, to be shown in the warning. */
    long example = Long.MIN_VALUE;
  }

  TimesOfDay(int warehouses) {
    samples = new ClockCounts[warehouses];
  }

  void add(RequestBatch batch) {
    int stride = batch.size < SMALL_BATCH ? 1 : STRIDE;
    for (int row = 0; row < batch.size; row += stride) {
      ClockCounts sample = sampleOf(batch.warehouse[row]);
      long time = batch.time[row];
      long withinHour = Math.floorMod(time, Micros.HOUR);
      sample.byHour[Math.floorMod(time / Micros.HOUR, HOURS)] += stride;
      sample.requests += stride;
      if (withinHour == sample.previous) {
        sample.repeats += stride;
        sample.example = Math.max(sample.example, time);
      }
      sample.previous = withinHour;
    }
  }

  void merge(TimesOfDay other) {
    for (int warehouse = 0; warehouse < other.samples.length; warehouse++) {
      ClockCounts more = other.samples[warehouse];
      if (more != null) {
        ClockCounts sample = sampleOf(warehouse);
        for (int hour = 0; hour < HOURS; hour++) {
          sample.byHour[hour] += more.byHour[hour];
        }
        sample.requests += more.requests;
        sample.repeats += more.repeats;
        sample.example = Math.max(sample.example, more.example);
      }
    }
  }

  /** Returns the time of a request if nearly all of a warehouse's share its time of day. */
  public OptionalLong sharedByNearlyAll(int warehouse) {
    ClockCounts sample = samples[warehouse];
    if (sample == null || sample.requests < FEWEST_REQUESTS) {
      return OptionalLong.empty();
    }
    // Two hours, because summer time moves a local midnight by one in UTC.
    long most = 0;
    for (int hour = 0; hour < HOURS; hour++) {
      most = Math.max(most, sample.byHour[hour] + sample.byHour[(hour + 1) % HOURS]);
    }
    // A row with another time costs two repeats, its own and the next row's: hence only 0.7.
    return most >= NEARLY_ALL * sample.requests && sample.repeats > 0.7 * sample.requests
        ? OptionalLong.of(sample.example)
        : OptionalLong.empty();
  }

  /**
   * Returns whether a warehouse's requests fill the hours from 01:00 to 13:00 and no others, as
   * they do when a 12-hour clock has lost its AM and PM.
   *
   * @param offsetHours how far local time is ahead of UTC. Summer time and zones of half an hour
   *     blur the ends of the range, so the hours next to them are not looked at
   */
  public boolean lacksAfternoons(int warehouse, int offsetHours) {
    ClockCounts sample = samples[warehouse];
    if (sample == null) {
      return false;
    }
    IntPredicate busy = hour -> sample.byHour[Math.floorMod(hour - offsetHours, HOURS)] > 0;
    return IntStream.rangeClosed(2, 11).allMatch(busy)
        && IntStream.rangeClosed(14, 23).noneMatch(busy);
  }

  private ClockCounts sampleOf(int warehouse) {
    ClockCounts sample = samples[warehouse];
    if (sample == null) {
      sample = new ClockCounts();
      samples[warehouse] = sample;
    }
    return sample;
  }
}
