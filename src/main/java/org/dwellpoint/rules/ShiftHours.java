package org.dwellpoint.rules;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.dwellpoint.site.ShiftRun;

/**
 * Numbers the <em>moments</em> of a week: each hour of each shift name on each weekday.
 *
 * @param names the shifts of the history
 * @param longest the hours of the longest of them, rounded up
 */
record ShiftHours(List<String> names, int longest) implements Serializable {
  /** The moment of a shift whose name the history does not have. */
  static final int UNSEEN = -1;

  static final int WEEKDAYS = 7;

  static ShiftHours of(List<ShiftRun> runs) {
    List<String> names = new ArrayList<>();
    int longest = 1;
    for (ShiftRun run : runs) {
      if (!names.contains(run.shift())) {
        names.add(run.shift());
      }
      longest = Math.max(longest, hoursOf(run));
    }
    return new ShiftHours(names, longest);
  }

  /** Returns a shift's length, rounded up. */
  static int hoursOf(ShiftRun run) {
    return (int) ((run.end().getEpochSecond() - run.start().getEpochSecond() + 3_599) / 3_600);
  }

  int moments() {
    return names.size() * WEEKDAYS * longest;
  }

  /** Returns the moment of a shift's first hour, which its other hours follow, or UNSEEN. */
  int startOf(ShiftRun run) {
    int name = names.indexOf(run.shift());
    return name < 0 ? UNSEEN : (name * WEEKDAYS + run.weekday().ordinal()) * longest;
  }

  int nameOf(int moment) {
    return moment / (WEEKDAYS * longest);
  }

  int hourOf(int moment) {
    return moment % longest;
  }
}
