package org.dwellpoint.text;

import java.util.Locale;
import java.util.Set;

/** The one rule for blanks: what logs and site tables hold where they have no value. */
public final class Placeholders {
  /** The length of the longest word, which spares most texts the look-up. */
  private static final int LONGEST = 6;

  private static final Set<String> WORDS =
      Set.of(
          "", "-", "--", "?", "null", "(null)", "\\n", "n/a", "#n/a", "na", "<na>", "nan", "nat",
          "none");

  private Placeholders() {}

  /** Returns whether a text without padding is empty or a word for "no value", in any case. */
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
