package org.dwellpoint.diagnose;

import java.util.Locale;

/** What an idle crane does today, as far as its task durations show. */
public enum Waiting {
  /** It stays where its last task ended, as the backtest's policy {@code stay} does. */
  STAY("stays"),
  /** It returns to its busiest input port, as the backtest's policy {@code input} does. */
  INPUT("returns to the input port"),
  UNCLEAR("unclear");

  private final String words;

  Waiting(String words) {
    this.words = words;
  }

  /** Returns the name that is stored, which but for {@code unclear} is a backtest's policy. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  String words() {
    return words;
  }
}
