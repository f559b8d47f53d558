package org.dwellpoint.ingest.count;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.scope.MachineIndex;
import org.dwellpoint.site.Machine;

/** The tasks of all of a machine's aisles, in the order of their requests. */
public final class MachineTasks {
  private final PackedRequests[] aisles;

  /** For each task its aisle, and its index among that aisle's tasks. */
  private final int[] aisleOf;

  private final int[] indexOf;

  private MachineTasks(PackedRequests[] aisles) {
    this.aisles = aisles;
    int size = Arrays.stream(aisles).mapToInt(PackedRequests::size).sum();
    aisleOf = new int[aisles.length == 1 ? 0 : size];
    indexOf = new int[aisleOf.length];
    int[] next = new int[aisles.length];
    for (int task = 0; task < aisleOf.length; task++) {
      int first = -1;
      for (int aisle = 0; aisle < aisles.length; aisle++) {
        if (next[aisle] < aisles[aisle].size()
            && (first < 0 || comesBefore(aisles[aisle], next[aisle], aisles[first], next[first]))) {
          first = aisle;
        }
      }
      aisleOf[task] = first;
      indexOf[task] = next[first]++;
    }
  }

  /**
   * Packs some of an aisle's requests. Where its crane is shared, the block ends with the aisle.
   */
  public static byte[] block(MachineIndex machines, int aisle, PackedRequests requests) {
    byte[] block = requests.toBytes();
    if (!machines.machine(machines.machineOf(aisle)).isShared()) {
      return block;
    }
    return ByteBuffer.allocate(block.length + Integer.BYTES)
        .put(block)
        .putInt(machines.positionOf(aisle))
        .array();
  }

  /** Joins a machine's {@link #block}s, with each task once. */
  public static MachineTasks inOrder(Machine machine, List<byte[]> blocks, RowTally tally) {
    if (!machine.isShared()) {
      return new MachineTasks(new PackedRequests[] {PackedRequests.inOrder(blocks, tally)});
    }
    List<List<byte[]>> byAisle = new ArrayList<>();
    machine.aisles().forEach(aisle -> byAisle.add(new ArrayList<>()));
    for (byte[] block : blocks) {
      int end = block.length - Integer.BYTES;
      byAisle.get(ByteBuffer.wrap(block).getInt(end)).add(Arrays.copyOf(block, end));
    }
    return new MachineTasks(
        byAisle.stream()
            .map(own -> PackedRequests.inOrder(own, tally))
            .toArray(PackedRequests[]::new));
  }

  public int size() {
    return aisles.length == 1 ? aisles[0].size() : aisleOf.length;
  }

  /** Returns an index into the machine's aisles. */
  public int aisle(int task) {
    return aisles.length == 1 ? 0 : aisleOf[task];
  }

  public long time(int task) {
    return aisles[aisle(task)].time(index(task));
  }

  /** Returns the microseconds from a request to its completion, or {@link Request#UNKNOWN}. */
  public long duration(int task) {
    return aisles[aisle(task)].duration(index(task));
  }

  /** Reads a task's times, operation, port and cell. */
  public void read(int task, Request into) {
    aisles[aisle(task)].read(index(task), into);
  }

  /** Returns the first task requested at or after a time, or {@link #size} if there is none. */
  public int firstFrom(long time) {
    int low = 0;
    for (int high = size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (time(middle) < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int index(int task) {
    return aisles.length == 1 ? task : indexOf[task];
  }

  /**
   * Of two requests made at once, the one that was completed first comes first, as in one aisle.
   */
  private static boolean comesBefore(PackedRequests a, int i, PackedRequests b, int j) {
    return a.time(i) == b.time(j) ? a.duration(i) < b.duration(j) : a.time(i) < b.time(j);
  }
}
