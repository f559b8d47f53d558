package org.dwellpoint.ingest;

import java.io.Serializable;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.jspecify.annotations.Nullable;

/**
 * How many requests each aisle had on each local day of the window, and how many of them came
 * outside every shift. Counts of parts merge in any order.
 */
public final class DailyCounts implements Serializable {
  /**
   * Every task sends its counts to the driver. A site that would need more counters than this is
   * counted by warehouse.
   */
  private static final int MOST_COUNTERS = 250_000;

  private final int historyDays;
  private final int days;
  private final boolean byAisle;

  /**
   * For each aisle or warehouse: the requests of each day, then those outside every shift. Null
   * until its first request.
   */
  private final int[] @Nullable [] counts;

  DailyCounts(RunScope scope) {
    historyDays = scope.job().historyDays();
    // A replay's last night shift ends on the day after.
    days = historyDays + (scope.isReplay() ? scope.job().days() + 1 : 0);
    byAisle = (long) scope.aisles() * days <= MOST_COUNTERS;
    counts = new int[byAisle ? scope.aisles() : scope.warehouses()][];
  }

  /** Counts requests, unless their day is closed or unusual and so has no usual number. */
  public void add(int warehouse, int aisle, ShiftTimeline.Segment segment, int requests) {
    if (segment.closed() || segment.unusual()) {
      return;
    }
    int[] own = countsOf(byAisle ? aisle : warehouse);
    own[historyDays + segment.day()] += requests;
    if (segment.run() == ShiftTimeline.NONE) {
      own[days] += requests;
    }
  }

  /** Returns whether the units of this count are aisles. If not, they are warehouses. */
  public boolean isByAisle() {
    return byAisle;
  }

  /** Returns how many local days the window touches. */
  public int days() {
    return days;
  }

  /** Returns a unit's requests on a day, where day 0 is the first of the window. */
  public int on(int unit, int day) {
    int[] own = counts[unit];
    return own == null ? 0 : own[day];
  }

  public int outsideShifts(int unit) {
    return on(unit, days);
  }

  void merge(DailyCounts other) {
    for (int unit = 0; unit < counts.length; unit++) {
      int[] more = other.counts[unit];
      for (int i = 0; more != null && i < more.length; i++) {
        countsOf(unit)[i] += more[i];
      }
    }
  }

  /** Returns a count of the same shape that is all zeros. */
  DailyCounts emptyCopy() {
    return new DailyCounts(this);
  }

  private DailyCounts(DailyCounts shape) {
    historyDays = shape.historyDays;
    days = shape.days;
    byAisle = shape.byAisle;
    counts = new int[shape.counts.length][];
  }

  private int[] countsOf(int unit) {
    int[] own = counts[unit];
    if (own == null) {
      own = new int[days + 1];
      counts[unit] = own;
    }
    return own;
  }
}
