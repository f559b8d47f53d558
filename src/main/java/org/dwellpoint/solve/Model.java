package org.dwellpoint.solve;

/** How travel and retrievals are modelled. */
public enum Model {
  /** Constant speeds over a continuous rack face; the crane may wait anywhere. */
  CLOSED_FORM("closed-form"),
  /** True travel times between cells; the crane waits at a cell or a port. */
  DISCRETE("discrete");

  private final String label;

  Model(String label) {
    this.label = label;
  }

  /** Returns the name that users read and write. */
  public String label() {
    return label;
  }
}
