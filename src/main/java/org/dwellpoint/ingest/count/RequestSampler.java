package org.dwellpoint.ingest.count;

import java.util.Arrays;

/**
 * Takes a {@link RequestSample} of each of some aisles from requests in any order. In a log that is
 * in order of time, all but the first few requests of a slice cost one comparison.
 */
final class RequestSampler {
  private static final long EMPTY = Long.MAX_VALUE;

  private final TimeSlices slices;
  private final int aisles;

  /** By slice and then by aisle, the least keys so far in order. */
  private final long[] keys;

  RequestSampler(TimeSlices slices, int aisles) {
    this.slices = slices;
    this.aisles = aisles;
    keys = new long[slices.count() * aisles * slices.perSlice()];
    Arrays.fill(keys, EMPTY);
  }

  /** Offers a request of the history. Aisles count from 0. */
  void add(int aisle, long time, int operation, int port, int cell) {
    int first = (slices.sliceOf(time) * aisles + aisle) * slices.perSlice();
    int at = first + slices.perSlice() - 1;
    long key = slices.key(time, operation, port, cell);
    if (key < keys[at]) {
      for (; at > first && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
      }
      keys[at] = key;
    }
  }

  RequestSample sampleOf(int aisle) {
    byte[] sizes = new byte[slices.count()];
    long[] kept = new long[sizes.length * slices.perSlice()];
    int size = 0;
    for (int slice = 0; slice < sizes.length; slice++) {
      int first = (slice * aisles + aisle) * slices.perSlice();
      for (int at = first; at < first + slices.perSlice() && keys[at] != EMPTY; at++) {
        kept[size++] = keys[at];
        sizes[slice]++;
      }
    }
    return new RequestSample(slices, sizes, Arrays.copyOf(kept, size));
  }
}
