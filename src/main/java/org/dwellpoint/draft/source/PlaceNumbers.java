package org.dwellpoint.draft.source;

import org.dwellpoint.text.Numbers;

/** Reads a bay or a level before it is known how the log counts them. */
public final class PlaceNumbers {
  public static final int NONE = -1;

  /** No rack has more bays or levels. */
  static final int HIGHEST = 999;

  private PlaceNumbers() {}

  /** Returns the number, with the letter A as 1, or {@link #NONE}. */
  public static int of(String text) {
    if (isLetter(text)) {
      return Character.toUpperCase(text.charAt(0)) - 'A' + 1;
    }
    int number = text.isEmpty() ? NONE : Numbers.whole(text);
    return number < 0 || number > HIGHEST ? NONE : number;
  }

  public static boolean isLetter(String text) {
    return text.length() == 1 && text.charAt(0) < 128 && Character.isLetter(text.charAt(0));
  }
}
