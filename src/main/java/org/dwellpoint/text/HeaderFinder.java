package org.dwellpoint.text;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Tells a table's header from the titles above it and the data below. */
public final class HeaderFinder {
  /** How many lines or rows from the top a header is looked for in. */
  public static final int SEARCHED = 100;

  /** A row with this many known names is the header. A title might hold two or three. */
  private static final int CONVINCING = 5;

  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d[\\d.,]*+");

  /** How dates and times start: 2026-07-13, 13-Jul-26, Jul 13, 06:10 or eight digits. */
  private static final Pattern TIME =
      Pattern.compile(
          "\\d{1,4}([-./])\\w{1,3}\\1\\d|\\w{3} +\\d\\d?,? \\d{4}|\\d\\d?:\\d\\d|\\d{8}");

  private HeaderFinder() {}

  /**
   * Returns the first row with the most known names. Where none has two, it is the first of the
   * fullest rows, so that an error can list the columns. Returns -1 if all are blank.
   */
  public static int find(List<List<String>> rows, Predicate<String> isKnownColumn) {
    int best = -1;
    long mostKnown = 1;
    for (int i = 0; i < rows.size() && mostKnown < CONVINCING; i++) {
      long known = known(rows.get(i), isKnownColumn);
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

  /** Returns whether a row has so many known names that {@link #find} would look no further. */
  public static boolean isConvincing(List<String> row, Predicate<String> isKnownColumn) {
    return known(row, isKnownColumn) >= CONVINCING;
  }

  /** Returns whether a row holds values and not names: a date or a time, or mostly numbers. */
  public static boolean looksLikeData(List<String> row) {
    List<String> filled = row.stream().filter(field -> !field.isEmpty()).toList();
    long numbers = filled.stream().filter(NUMBER.asMatchPredicate()).count();
    return filled.size() > 1
        && (2 * numbers >= filled.size()
            || filled.stream().anyMatch(field -> TIME.matcher(field).lookingAt()));
  }

  private static long known(List<String> row, Predicate<String> isKnownColumn) {
    return row.stream().distinct().filter(isKnownColumn).count();
  }
}
