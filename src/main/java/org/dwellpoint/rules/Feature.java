package org.dwellpoint.rules;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Something on which the next request may depend: a time crossed with a trait of the last task. It
 * sorts requests into <em>levels</em>, as a factor does in statistics.
 */
record Feature(When when, After after) implements Serializable {
  /** How finely time is told apart. */
  enum When {
    ALWAYS(0),
    SHIFT(0),
    SHIFT_AND_WEEKDAY(0),
    FOUR_HOURS(4),
    TWO_HOURS(2),
    HOUR(1);

    /** The hours in each part of a shift, or 0 if shifts are not divided. */
    final int partHours;

    When(int partHours) {
      this.partHours = partHours;
    }

    int levels(ShiftHours hours) {
      return levelOf(hours.moments() - 1, hours) + 1;
    }

    int levelOf(int moment, ShiftHours hours) {
      return switch (this) {
        case ALWAYS -> 0;
        case SHIFT -> hours.nameOf(moment);
        case SHIFT_AND_WEEKDAY -> moment / hours.longest();
        case FOUR_HOURS, TWO_HOURS, HOUR ->
            hours.nameOf(moment) * ((hours.longest() + partHours - 1) / partHours)
                + hours.hourOf(moment) / partHours;
      };
    }
  }

  /** Which last tasks are told apart. */
  enum After {
    ANYTHING,
    AISLE,
    OPERATION,
    /** The aisle, the operation and the port together. */
    PORT,
    /** The operation, and the stretch in which it left the crane. */
    STRETCH;

    /** Returns the level of each situation. Levels count from 0, without gaps. */
    int[] levelsOf(List<Situation> situations) {
      Map<Long, Integer> numbers = new HashMap<>();
      int[] levels = new int[situations.size()];
      for (int i = 0; i < levels.length; i++) {
        levels[i] = numbers.computeIfAbsent(key(situations.get(i)), unused -> numbers.size());
      }
      return levels;
    }

    private long key(Situation last) {
      long operation = last.operation().ordinal();
      return switch (this) {
        case ANYTHING -> 0;
        case AISLE -> last.aisle();
        case OPERATION -> operation;
        case PORT -> ((long) last.aisle() << 32) + (operation << 16) + last.port() + 1;
        case STRETCH -> (operation << 16) + last.stretch() + 1;
      };
    }
  }

  /**
   * Returns the fall in χ² on later days that admits the feature. Runs of one kind of request are
   * common, and need less evidence than the many other patterns that are tried.
   */
  double leastScore() {
    return when == When.ALWAYS && after != After.STRETCH ? 1 : 6;
  }

  /** Returns whether the feature tells only shifts apart, as the shift's forecast does too. */
  boolean isOfWholeShifts() {
    return when.partHours == 0 && after == After.ANYTHING;
  }
}
