package org.dwellpoint.score;

import java.util.Locale;

/** Where a crane goes when it falls idle. */
public enum Policy {
  /** To the stop that the plan names for the shift. */
  SCHEDULE,
  /** To the paper's optimum: constant speeds, and retrievals spread evenly. */
  CLOSED_FORM,
  /** To the likeliest input port. */
  INPUT,
  /** To the centre of the rack. */
  CENTER,
  /** Nowhere. */
  STAY,
  /** To the input port after a task that ends in the rack; nowhere after a retrieval. */
  INPUT_AFTER_STORAGE;

  /** Returns the name in the {@code backtest} table. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether a controller could follow the rule without any schedule. */
  public boolean isFixed() {
    return this != SCHEDULE && this != CLOSED_FORM;
  }
}
