package org.dwellpoint.estimate;

import java.util.Locale;

/** Whose requests a forecast rests on. */
public enum Basis {
  /** The aisle has requests of its own in shifts of this name. */
  AISLE,
  /** Only other aisles or other shifts of the warehouse have requests. */
  WAREHOUSE,
  /** There is nothing to go on: α is ½ and the betas are equal. */
  DEFAULT;

  /** Returns the word that the schedule shows. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
