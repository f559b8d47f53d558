package org.dwellpoint.text;

import java.util.Locale;
import java.util.Set;

/** What exports write in an optional column when they have no value. */
public final class Placeholders {
  /** No placeholder is longer, unless it is all zeros. */
  private static final int LONGEST = 6;

  private static final Set<String> WORDS =
      Set.of(
          "", "-", "--", "?", "null", "(null)", "\\n", "n/a", "#n/a", "na", "<na>", "nan", "nat",
          "none");

  private Placeholders() {}

  public static boolean isEmpty(String text) {
    return text.length() <= LONGEST && WORDS.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Also accepts zeros in any layout, such as SAP's 00.00.0000 00:00:00. */
  public static boolean isNoTime(String text) {
    return isEmpty(text) || text.chars().allMatch(c -> "0 .,:/-T".indexOf(c) >= 0);
  }

  /** Also accepts zeros, which systems write for a task that has no number. */
  public static boolean isNoId(String text) {
    return isEmpty(text) || text.chars().allMatch(c -> c == '0');
  }
}
