package org.dwellpoint.text;

import java.util.List;
import java.util.function.Predicate;

/** Tells a table's header from the titles above it and the data below. */
public final class HeaderFinder {
  /** How many lines or rows from the top a header is looked for in. */
  public static final int SEARCHED = 100;

  /** A title may name a warehouse and an aisle, but not this many fields. */
  private static final int CONVINCING = 5;

  private HeaderFinder() {}

  /**
   * Returns the first row with the most known names. Where none has two, it is the first of the
   * fullest rows, so that an error can list the columns. Returns -1 if all are blank.
   */
  public static int find(List<List<String>> rows, Predicate<String> isKnownColumn) {
    int best = -1;
    long mostKnown = 1;
    for (int i = 0; i < rows.size() && mostKnown < CONVINCING; i++) {
      long known = rows.get(i).stream().distinct().filter(isKnownColumn).count();
      if (known > mostKnown) {
        best = i;
        mostKnown = known;
      }
    }
    if (best >= 0) {
      return best;
    }
    long fullest = 0;
    for (int i = 0; i < rows.size(); i++) {
      long filled = rows.get(i).stream().filter(field -> !Names.key(field).isEmpty()).count();
      if (filled > fullest) {
        best = i;
        fullest = filled;
      }
    }
    return best;
  }
}
