package org.dwellpoint.diagnose;

import java.io.Serializable;
import java.util.Locale;

/**
 * A way in which an aisle's log contradicts its tables.
 *
 * @param evidence what was seen, in whole sentences
 */
public record Finding(Kind kind, String evidence) implements Serializable {
  /** What is wrong, and what to do about it. */
  public enum Kind {
    FASTER_THAN_MODEL(
        "Check the units and axes in the aisle table, the ports' places, and that requested_at is"
            + " when the crane got the task."),
    SLOWER_THAN_MODEL("Check the units of the rack's size and the crane's speeds."),
    DURATIONS_UNRELATED(
        "Check for swapped axes and misplaced ports. If the durations are mostly waiting or"
            + " conveying, the log cannot confirm the tables, and idle times are uncertain."),
    PORT_AT_OTHER_END("Correct x_m in the port table: x = 0 is the end with bay 1."),
    SWAPPED_AXES("Correct the aisle table: x runs along the aisle, and y upward."),
    WRONG_UNIT("Compare the aisle table with the data sheet, and write the unit in the header.");

    private final String fix;

    Kind(String fix) {
      this.fix = fix;
    }

    /** Returns the kind of the warning in the {@code runs} table. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    String fix() {
      return fix;
    }
  }

  static Finding of(Kind kind, String format, Object... values) {
    return new Finding(kind, String.format(Locale.ROOT, format, values));
  }
}
