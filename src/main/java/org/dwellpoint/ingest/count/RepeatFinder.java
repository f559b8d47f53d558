package org.dwellpoint.ingest.count;

import java.util.Arrays;
import java.util.BitSet;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RowNote;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.ingest.row.Hashes;
import org.dwellpoint.site.Micros;

/**
 * Finds the rows of an aisle that repeat a task. The rows with one id within a day form a group.
 * Usually a group is one task, and its earliest row is kept. But a column of ids may hold order
 * numbers, rounded numbers or words. So a group whose rows describe different moves is <em>
 * shared</em> by several tasks, and in it only rows that are alike in everything are repeats.
 */
final class RepeatFinder {
  /** An id seen again later than this has been reused, as controllers' counters wrap round. */
  private static final long REPEAT_WITHIN = Micros.DAY;

  /** A system may log each change of a task's status, but not more changes than this. */
  private static final int MOST_TIMES = 8;

  /** If more of an aisle's rows than this are in shared groups, none of its ids is trusted. */
  private static final double MOST_SHARED = 0.25;

  /** Rows that are alike sort next to each other, so the search for one need not go far. */
  private static final int LOOK_BACK = 64;

  private static final int NONE = -1;

  private final PackedRequests rows;
  private final RowTally tally;
  private final Request one = new Request();
  private final Request other = new Request();

  /** For each row, the first row of its group, and the row before it in that group. */
  private final int[] first;

  private final int[] previous;

  /** The first rows of the shared groups. */
  private final BitSet shared = new BitSet();

  private final BitSet repeats = new BitSet();

  private RepeatFinder(PackedRequests rows, RowTally tally) {
    this.rows = rows;
    this.tally = tally;
    first = new int[rows.size()];
    previous = new int[rows.size()];
  }

  /** Returns which of some rows in time order are repeats, and counts them. */
  static BitSet find(PackedRequests rows, RowTally tally) {
    RepeatFinder finder = new RepeatFinder(rows, tally);
    finder.group();
    finder.markRepeats();
    return finder.repeats;
  }

  /** Links the rows with one id into groups, and finds the groups that are shared. */
  private void group() {
    // The latest row of each id, in an open-addressing table that is at most half full.
    int[] latest = new int[Integer.highestOneBit(Math.max(1, rows.size())) << 2];
    Arrays.fill(latest, NONE);
    byte[] laterTimes = new byte[rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      first[row] = row;
      previous[row] = NONE;
      if (rows.taskId(row) == Request.NO_TASK_ID) {
        continue;
      }
      int slot = Hashes.slot(id(row), latest.length);
      while (latest[slot] != NONE && id(latest[slot]) != id(row)) {
        slot = (slot + 1) & (latest.length - 1);
      }
      int before = latest[slot];
      latest[slot] = row;
      if (before != NONE && rows.time(row) - rows.time(first[before]) <= REPEAT_WITHIN) {
        int group = first[before];
        first[row] = group;
        previous[row] = before;
        boolean later = rows.time(row) != rows.time(before);
        if (!isSameMove(before, row)
            || !isSameMove(group, row)
            || (later && (isWeak(row) || ++laterTimes[group] >= MOST_TIMES))) {
          shared.set(group);
        }
      }
    }
  }

  /** Marks the repeats, and notes the rows that share an id but count as tasks of their own. */
  private void markRepeats() {
    long inSharedGroups = Arrays.stream(first).filter(shared::get).count();
    boolean trusted = inSharedGroups <= MOST_SHARED * rows.size();
    for (int row = 0; row < rows.size(); row++) {
      if (first[row] == row) {
        continue;
      }
      int original = trusted && !shared.get(first[row]) ? first[row] : identicalEarlier(row);
      if (original == NONE) {
        tally.count(RowNote.SHARED_TASK_ID);
        continue;
      }
      repeats.set(row);
      tally.count(SkipReason.REPEATED);
      if (rows.time(row) != rows.time(original)) {
        tally.count(RowNote.LATER_REPEAT);
      } else if (rows.duration(original) == Request.UNKNOWN) {
        // The task was still open when it was first exported.
        rows.copyDetail(row, original);
      }
    }
  }

  /** Returns a kept row of the same group that is alike in everything, or {@link #NONE}. */
  private int identicalEarlier(int row) {
    if (repeats.get(previous[row])) {
      // Repeats are left out of the chain as they are found, however many copies there are.
      previous[row] = previous[previous[row]];
    }
    int earlier = previous[row];
    for (int step = 0;
        step < LOOK_BACK && earlier != NONE && rows.time(earlier) == rows.time(row);
        step++, earlier = previous[earlier]) {
      if (isSameMove(earlier, row) && agree(rows.duration(earlier), rows.duration(row))) {
        return earlier;
      }
    }
    return NONE;
  }

  private boolean isSameMove(int earlier, int row) {
    rows.read(earlier, one);
    rows.read(row, other);
    return one.operation == other.operation
        && agree(one.port, other.port)
        && agree(one.cell, other.cell);
  }

  private static boolean agree(long a, long b) {
    return a == b || a == Request.UNKNOWN || b == Request.UNKNOWN;
  }

  private long id(int row) {
    return rows.taskId(row) & ~Request.WEAK_TASK_ID;
  }

  private boolean isWeak(int row) {
    return (rows.taskId(row) & Request.WEAK_TASK_ID) != 0;
  }
}
