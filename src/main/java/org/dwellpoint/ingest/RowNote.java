package org.dwellpoint.ingest;

import java.util.Locale;

/** Something doubtful in a row that was kept. */
public enum RowNote {
  MISSING_PORT("storage with no port, counted for alpha only"),
  UNKNOWN_PORT("storage at a port that is no input in the port table, counted for alpha only"),
  IMPLAUSIBLE_COMPLETION(
      "completion before its request or over 12 hours after it, taken as missing"),
  HALF_LOCATION("bay without a level or level without a bay, taken as no location"),
  CLOCK_CHANGE("local time that a clock change skips or repeats, read with the earlier offset"),
  ACROSS_AISLES("move from one aisle to another, taken as a retrieval from the first");

  private final String phrase;

  RowNote(String phrase) {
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
