package org.dwellpoint.rules;

import org.dwellpoint.site.Micros;
import org.dwellpoint.site.ShiftRun;
import org.jspecify.annotations.Nullable;

/**
 * One row of a shift's list. The first row that matches decides.
 *
 * @param fromHour the whole hours after the shift's start from which the row holds
 * @param toHour those from which it no longer does, or {@link #SHIFT_END}
 * @param stop where to go, or null to stay
 * @param expectedResponse the mean response in seconds of the requests that this row decides
 * @param observations the past requests in shifts of this name that it would have decided
 */
public record DwellRule(
    TaskCondition after,
    int fromHour,
    int toHour,
    @Nullable MachineStop stop,
    double expectedResponse,
    long observations) {
  public static final int SHIFT_END = Integer.MAX_VALUE;

  /**
   * Returns the hour for which a rule is looked up in a shift's list: that in which the crane
   * leaves, given in microseconds, or the first if it left before the shift began.
   */
  public static int lookupHour(ShiftRun run, long leaving) {
    long start = Micros.of(run.start());
    return leaving <= start ? 0 : (int) ((leaving - start) / Micros.HOUR);
  }

  /** Returns whether the row holds so many whole hours after the shift's start. */
  public boolean holdsIn(int hour) {
    return hour >= fromHour && hour < toHour;
  }
}
