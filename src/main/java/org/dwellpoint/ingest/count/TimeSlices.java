package org.dwellpoint.ingest.count;

import java.io.Serializable;
import org.dwellpoint.rules.CraneTask;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.dwellpoint.site.Micros;

/**
 * Cuts a history into slices of equal length, and says how many of each slice's first requests a
 * {@link RequestSample} keeps. A length is a power of two microseconds, which never divides a day,
 * so the slices begin at every time of day in turn.
 *
 * @param bits the logarithm of a slice's length
 * @param first the first slice's number, counted from 1970
 */
record TimeSlices(int bits, long first, int count, int perSlice) implements Serializable {
  /** About how many requests are kept of a whole site, within the bounds for a slice. */
  private static final long SITE_REQUESTS = 2_000_000;

  private static final int FEWEST_PER_SLICE = 4;
  private static final int MOST_PER_SLICE = 64;
  private static final int MOST_SLICES = 288;

  /** Beyond this many aisles the slices are twice as long, to spare the reading tasks' memory. */
  private static final int MANY_AISLES = 8_000;

  /** A key holds the time within the slice, above the request's {@link MoveBits}. */
  private static final int TIME_BITS = Long.SIZE - 1 - MoveBits.SIZE;

  static TimeSlices of(RunScope scope, ShiftTimeline.History history) {
    int most = scope.aisles() > MANY_AISLES ? MOST_SLICES / 2 : MOST_SLICES;
    long shortest = scope.job().historyDays() * Micros.DAY / most;
    int bits = Long.SIZE - Long.numberOfLeadingZeros(shortest);
    long first = history.start() >> bits;
    int count = (int) ((history.end() >> bits) - first + 1);
    long perSlice = SITE_REQUESTS / ((long) scope.aisles() * most) + 1;
    return new TimeSlices(
        bits, first, count, (int) Math.max(FEWEST_PER_SLICE, Math.min(MOST_PER_SLICE, perSlice)));
  }

  int sliceOf(long time) {
    return (int) ((time >> bits) - first);
  }

  /** Packs a request so that keys of one slice sort by time, and then by content. */
  long key(long time, int operation, int port, int cell) {
    long within = (time & ((1L << bits) - 1)) >>> droppedBits();
    return (within << MoveBits.SIZE) | MoveBits.of(operation, port, cell);
  }

  /** Returns a key's time, rounded down by a few microseconds in a very long history. */
  long timeOf(int slice, long key) {
    return ((first + slice) << bits) + (key >>> MoveBits.SIZE << droppedBits());
  }

  /** Returns the latest time that {@link #timeOf} rounds to a key's. */
  long latestTimeOf(int slice, long key) {
    return timeOf(slice, key) + (1L << droppedBits()) - 1;
  }

  static CraneTask taskOf(int aisle, long key) {
    return new CraneTask(aisle, MoveBits.operation(key), MoveBits.port(key), MoveBits.cell(key));
  }

  private int droppedBits() {
    return Math.max(0, bits - TIME_BITS);
  }
}
