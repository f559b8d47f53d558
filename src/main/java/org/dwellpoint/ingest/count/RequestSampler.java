package org.dwellpoint.ingest.count;

import java.util.Arrays;

/**
 * Takes a {@link RequestSample} of each of some aisles from requests in any order. In a log that is
 * in order of time, all but the first few requests of a slice cost one comparison.
 */
final class RequestSampler {
  private final TimeSlices slices;
  private final int aisles;

  // By slice and then by aisle: the least keys so far in order, and how many they are.
  private final long[] keys;
  private final byte[] sizes;

  /** Likewise, the latest time that can still be kept. These lie closer together than the keys. */
  private final long[] bounds;

  RequestSampler(TimeSlices slices, int aisles) {
    this.slices = slices;
    this.aisles = aisles;
    sizes = new byte[slices.count() * aisles];
    keys = new long[sizes.length * slices.perSlice()];
    bounds = new long[sizes.length];
    Arrays.fill(bounds, Long.MAX_VALUE);
  }

  /** Offers a request of the history. Aisles count from 0. */
  void add(int aisle, long time, int operation, int port, int cell) {
    int place = slices.sliceOf(time) * aisles + aisle;
    if (time <= bounds[place]) {
      keep(place, slices.key(time, operation, port, cell));
    }
  }

  RequestSample sampleOf(int aisle) {
    byte[] own = new byte[slices.count()];
    long[] kept = new long[own.length * slices.perSlice()];
    int size = 0;
    for (int slice = 0; slice < own.length; slice++) {
      int place = slice * aisles + aisle;
      own[slice] = sizes[place];
      System.arraycopy(keys, place * slices.perSlice(), kept, size, own[slice]);
      size += own[slice];
    }
    return new RequestSample(slices, own, Arrays.copyOf(kept, size));
  }

  private void keep(int place, long key) {
    int first = place * slices.perSlice();
    int size = Math.min(sizes[place] + 1, slices.perSlice());
    int at = first + size - 1;
    if (size == sizes[place] && key >= keys[at]) {
      return;
    }
    for (; at > first && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
    }
    keys[at] = key;
    sizes[place] = (byte) size;
    if (size == slices.perSlice()) {
      bounds[place] = slices.latestTimeOf(place / aisles, keys[first + size - 1]);
    }
  }
}
