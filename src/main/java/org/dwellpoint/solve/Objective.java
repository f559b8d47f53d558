package org.dwellpoint.solve;

/** Which response time the dwell point minimises. */
public enum Objective {
  /** The mean over the next request. */
  EXPECTED("expected"),
  /** The longest over all requests that can occur. */
  WORST_CASE("worst-case");

  private final String label;

  Objective(String label) {
    this.label = label;
  }

  /** Returns the name that users read and write. */
  public String label() {
    return label;
  }
}
