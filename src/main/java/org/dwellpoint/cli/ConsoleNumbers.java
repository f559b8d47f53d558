package org.dwellpoint.cli;

import java.util.Locale;

/** Numbers as the console shows them, whatever the machine's locale. */
final class ConsoleNumbers {
  private ConsoleNumbers() {}

  static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Returns "1 aisle" or "2,000 aisles". */
  static String count(long value, String noun) {
    return number(value) + " " + noun + (value == 1 ? "" : "s");
  }

  static String seconds(double value) {
    return String.format(Locale.ROOT, "%.2f s", Math.abs(value) < 0.005 ? 0 : value);
  }

  static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  /** Returns a line of a summary: a label in a column of its own, then the text. */
  static String labelled(String label, String text) {
    return String.format(Locale.ROOT, "%-10s%s", label, text);
  }
}
