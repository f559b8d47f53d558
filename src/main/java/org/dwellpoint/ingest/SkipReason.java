package org.dwellpoint.ingest;

import java.util.Locale;

/** Why a row is passed over although nothing is wrong with it. */
public enum SkipReason {
  OUTSIDE_WINDOW("outside the window"),
  OUTSIDE_SHIFTS("outside any shift"),
  CANCELLED("left out by status"),
  NOT_A_CRANE_MOVE("with no rack bin at either end"),
  REPEATED_HEADER("repeating the header"),
  REPEATED("repeating a task"),
  CRANE_NOT_IDLE("found the crane busy"),
  CLOSED_DAY("on a closed day"),
  UNUSUAL_DAY("on an unusual day"),
  NOT_DATA("not data (ruled lines, titles, row counts)");

  private final String phrase;

  SkipReason(String phrase) {
    this.phrase = phrase;
  }

  /** Returns the name in the {@code runs} table. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the words that follow a count on the console. */
  public String phrase() {
    return phrase;
  }
}
