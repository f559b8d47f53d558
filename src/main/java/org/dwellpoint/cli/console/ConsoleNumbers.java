package org.dwellpoint.cli.console;

import java.util.Locale;
import org.dwellpoint.scope.RunScope;

/** Numbers as the console shows them, whatever the machine's locale. */
public final class ConsoleNumbers {
  private ConsoleNumbers() {}

  public static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Returns "1 aisle" or "2,000 aisles". */
  public static String count(long value, String noun) {
    return number(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** Returns "40 aisles in 2 warehouses". */
  public static String aisles(RunScope scope) {
    return count(scope.aisles(), "aisle") + " in " + count(scope.warehouses(), "warehouse");
  }

  public static String seconds(double value) {
    return String.format(Locale.ROOT, "%.2f s", Math.abs(value) < 0.005 ? 0 : value);
  }

  public static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  /** Returns a line of a summary: a label in a column of its own, then the text. */
  public static String labelled(String label, String text) {
    return String.format(Locale.ROOT, "%-10s%s", label, text);
  }
}
