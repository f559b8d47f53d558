package org.dwellpoint.ingest;

import java.io.Serializable;
import java.util.OptionalLong;
import org.dwellpoint.site.Micros;
import org.jspecify.annotations.Nullable;

/**
 * A sample of the times of day of each warehouse's requests, just large enough to notice that
 * nearly all are the same. That is what a date without a time looks like, once it has been stored
 * as a timestamp.
 */
public final class TimesOfDay implements Serializable {
  /** One row in so many is looked at, in all but small batches. Odd, as rows often alternate. */
  private static final int STRIDE = 31;

  private static final int SMALL_BATCH = 4 * STRIDE;
  private static final int HOURS = 24;
  private static final int FEWEST_REQUESTS = 20;
  private static final double NEARLY_ALL = 0.9;

  private final @Nullable Sample[] samples;

  private static final class Sample implements Serializable {
    /** Requests by hour in UTC. */
    final long[] byHour = new long[HOURS];

    long requests;

    /** Requests at the very minute and second of the one sampled before. */
    long echoes;

    long previous = -1;

    /** The latest of those. */
    long example = Long.MIN_VALUE;
  }

  TimesOfDay(int warehouses) {
    samples = new Sample[warehouses];
  }

  void add(RequestBatch batch) {
    int stride = batch.size < SMALL_BATCH ? 1 : STRIDE;
    for (int row = 0; row < batch.size; row += stride) {
      Sample sample = sampleOf(batch.warehouse[row]);
      long time = batch.time[row];
      long withinHour = Math.floorMod(time, Micros.HOUR);
      sample.byHour[Math.floorMod(time / Micros.HOUR, HOURS)] += stride;
      sample.requests += stride;
      if (withinHour == sample.previous) {
        sample.echoes += stride;
        sample.example = Math.max(sample.example, time);
      }
      sample.previous = withinHour;
    }
  }

  void merge(TimesOfDay other) {
    for (int warehouse = 0; warehouse < other.samples.length; warehouse++) {
      Sample more = other.samples[warehouse];
      if (more != null) {
        Sample sample = sampleOf(warehouse);
        for (int hour = 0; hour < HOURS; hour++) {
          sample.byHour[hour] += more.byHour[hour];
        }
        sample.requests += more.requests;
        sample.echoes += more.echoes;
        sample.example = Math.max(sample.example, more.example);
      }
    }
  }

  /** Returns the time of a request if nearly all of a warehouse's share its time of day. */
  public OptionalLong sharedByNearlyAll(int warehouse) {
    Sample sample = samples[warehouse];
    if (sample == null || sample.requests < FEWEST_REQUESTS) {
      return OptionalLong.empty();
    }
    // Two hours, because summer time moves a local midnight by one in UTC.
    long most = 0;
    for (int hour = 0; hour < HOURS; hour++) {
      most = Math.max(most, sample.byHour[hour] + sample.byHour[(hour + 1) % HOURS]);
    }
    // An odd row spoils two echoes, and each task's first row has nothing to echo.
    return most >= NEARLY_ALL * sample.requests && sample.echoes > 0.7 * sample.requests
        ? OptionalLong.of(sample.example)
        : OptionalLong.empty();
  }

  private Sample sampleOf(int warehouse) {
    Sample sample = samples[warehouse];
    if (sample == null) {
      sample = new Sample();
      samples[warehouse] = sample;
    }
    return sample;
  }
}
