package org.dwellpoint.ingest.count;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.dwellpoint.rules.CraneTask;

/**
 * The first few requests of one aisle in each of the {@link TimeSlices}. It shows which request
 * follows which without the whole log being put in order. Its size is bounded, and samples of parts
 * of a log merge, in any order, into exactly the sample of the whole.
 *
 * @param sizes how many requests each slice has here
 * @param keys slice by slice, in order
 */
record RequestSample(TimeSlices slices, byte[] sizes, long[] keys) implements Serializable {
  /** Takes two requests of which the second came next after the first. */
  interface PairSink {
    void accept(CraneTask last, long lastTime, CraneTask next, long nextTime);
  }

  static RequestSample empty(TimeSlices slices) {
    return new RequestSample(slices, new byte[slices.count()], new long[0]);
  }

  RequestSample merge(RequestSample other) {
    byte[] mergedSizes = new byte[sizes.length];
    long[] merged = new long[keys.length + other.keys.length];
    int size = 0;
    for (int slice = 0, ourEnd = 0, theirEnd = 0; slice < sizes.length; slice++) {
      int ours = ourEnd;
      int theirs = theirEnd;
      ourEnd += sizes[slice];
      theirEnd += other.sizes[slice];
      mergedSizes[slice] = (byte) Math.min(slices.perSlice(), sizes[slice] + other.sizes[slice]);
      for (int i = 0; i < mergedSizes[slice]; i++) {
        boolean takeOurs =
            theirs == theirEnd || (ours < ourEnd && keys[ours] <= other.keys[theirs]);
        merged[size++] = takeOurs ? keys[ours++] : other.keys[theirs++];
      }
    }
    return new RequestSample(slices, mergedSizes, Arrays.copyOf(merged, size));
  }

  /**
   * Gives, in order, each two requests of a machine that are known to be neighbours. Once one of
   * its aisles has used up a full slice, the rest of that slice is unknown. Requests with equal
   * times form no pair, as the log does not say which came first.
   */
  static void forEachPair(List<RequestSample> aisles, PairSink sink) {
    RequestSample[] samples = aisles.toArray(RequestSample[]::new);
    TimeSlices slices = samples[0].slices;
    int[] next = new int[samples.length];
    int[] ends = new int[samples.length];
    CraneTask last = null;
    long lastTime = 0;
    for (int slice = 0; slice < slices.count(); slice++) {
      for (int aisle = 0; aisle < samples.length; aisle++) {
        next[aisle] = ends[aisle];
        ends[aisle] += samples[aisle].sizes[slice];
      }
      for (int aisle; (aisle = earliest(samples, next, ends)) >= 0; ) {
        long key = samples[aisle].keys[next[aisle]++];
        CraneTask task = TimeSlices.taskOf(aisle, key);
        long time = slices.timeOf(slice, key);
        if (last != null && time > lastTime) {
          sink.accept(last, lastTime, task, time);
        }
        last = task;
        lastTime = time;
        if (next[aisle] == ends[aisle] && samples[aisle].sizes[slice] == slices.perSlice()) {
          last = null;
          break;
        }
      }
    }
  }

  /** Returns the aisle whose next key is the least, or -1 if none has one left. */
  private static int earliest(RequestSample[] samples, int[] next, int[] ends) {
    int earliest = -1;
    long least = Long.MAX_VALUE;
    for (int aisle = 0; aisle < samples.length; aisle++) {
      if (next[aisle] < ends[aisle] && samples[aisle].keys[next[aisle]] < least) {
        least = samples[aisle].keys[next[aisle]];
        earliest = aisle;
      }
    }
    return earliest;
  }
}
