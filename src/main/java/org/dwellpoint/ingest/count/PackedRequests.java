package org.dwellpoint.ingest.count;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.RowTally;

/**
 * One aisle's requests in 16 bytes each, or 24 with a task number, for the work that needs order.
 */
public final class PackedRequests {
  /**
   * The words of one request: its time; its duration above its {@link MoveBits}; and, if there are
   * three, its task id.
   */
  private final int width;

  private long[] words;
  private int size;

  PackedRequests(boolean numbered) {
    this(numbered ? 3 : 2, 16);
  }

  private PackedRequests(int width, int capacity) {
    this.width = width;
    words = new long[width * capacity];
  }

  /** Joins blocks from {@link #toBytes}, in time order and with each task once. */
  public static PackedRequests inOrder(Iterable<byte[]> blocks, RowTally tally) {
    int width = 2;
    int size = 0;
    for (byte[] block : blocks) {
      width = (int) buffer(block).get(0);
      size += (block.length / Long.BYTES - 1) / width;
    }
    PackedRequests all = new PackedRequests(width, size);
    int at = 0;
    for (byte[] block : blocks) {
      int length = block.length / Long.BYTES - 1;
      buffer(block).get(1, all.words, at, length);
      at += length;
    }
    all.size = size;
    all.sort();
    if (width == 3) {
      all.remove(RepeatFinder.find(all, tally));
    }
    return all;
  }

  void add(RequestBatch batch, int row) {
    int at = size++ * width;
    if (at == words.length) {
      words = Arrays.copyOf(words, at * 2);
    }

    words[at] = batch.time[row];
    words[at + 1] =
        ((batch.duration[row] + 1) << MoveBits.SIZE)
            | MoveBits.of(batch.operation[row], batch.port[row], batch.cell[row]);
    if (width == 3) {
      words[at + 2] = batch.taskId[row];
    }
  }

  public int size() {
    return size;
  }

  public long time(int task) {
    return words[task * width];
  }

  /** Returns the microseconds from a request to its completion, or {@link Request#UNKNOWN}. */
  public long duration(int task) {
    return (detail(task) >>> MoveBits.SIZE) - 1;
  }

  public void read(int task, Request into) {
    long detail = detail(task);
    into.time = time(task);
    into.duration = duration(task);
    into.operation = MoveBits.operation(detail);
    into.port = MoveBits.port(detail);
    into.cell = MoveBits.cell(detail);
  }

  public byte[] toBytes() {
    byte[] block = new byte[(1 + size * width) * Long.BYTES];
    buffer(block).put(width).put(words, 0, size * width);
    return block;
  }

  private static LongBuffer buffer(byte[] block) {
    return ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }

  private long detail(int task) {
    return words[task * width + 1];
  }

  /**
   * Sorts by time, then by completion and content, so that the order of the rows leaves no trace.
   * Each key holds as much of the time as fits above the task's index, which lets a primitive sort
   * do nearly all of the work.
   */
  private void sort() {
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    for (int task = 0; task < size; task++) {
      first = Math.min(first, time(task));
      last = Math.max(last, time(task));
    }
    int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(size);
    int dropped = Math.max(0, indexBits + 1 - Long.numberOfLeadingZeros(last - first));
    long[] keys = new long[size];
    for (int task = 0; task < size; task++) {
      keys[task] = (((time(task) - first) >>> dropped) << indexBits) | task;
    }
    Arrays.sort(keys);
    long mask = (1L << indexBits) - 1;
    long[] sorted = new long[words.length];
    for (int from = 0, to; from < size; from = to) {
      to = from + 1;
      while (to < size && keys[to] >>> indexBits == keys[from] >>> indexBits) {
        to++;
      }
      if (to - from > 1) {
        breakTies(keys, from, to, mask);
      }
      for (int task = from; task < to; task++) {
        int source = (int) (keys[task] & mask) * width;
        for (int word = 0; word < width; word++) {
          sorted[task * width + word] = words[source + word];
        }
      }
    }
    words = sorted;
  }

  private void breakTies(long[] keys, int from, int to, long mask) {
    Comparator<Integer> exactly =
        (a, b) ->
            Arrays.compareUnsigned(
                words, a * width, (a + 1) * width, words, b * width, (b + 1) * width);
    Integer[] tied = new Integer[to - from];
    Arrays.setAll(tied, i -> (int) (keys[from + i] & mask));
    Arrays.sort(tied, exactly);
    for (int i = 0; i < tied.length; i++) {
      keys[from + i] = tied[i];
    }
  }

  long taskId(int task) {
    return words[task * width + 2];
  }

  /** Gives a request the duration, operation, port and cell of another. */
  void copyDetail(int from, int to) {
    words[to * width + 1] = detail(from);
  }

  private void remove(BitSet unwanted) {
    int kept = 0;
    for (int task = unwanted.nextClearBit(0); task < size; task = unwanted.nextClearBit(task + 1)) {
      System.arraycopy(words, task * width, words, kept++ * width, width);
    }
    size = kept;
  }
}
