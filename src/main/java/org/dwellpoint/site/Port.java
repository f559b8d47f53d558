package org.dwellpoint.site;

import java.io.Serializable;

/** Where loads enter or leave an aisle. It may lie outside the rack face. */
public record Port(String name, Role role, Point at) implements Serializable {
  /** The port of an aisle for which none is given. */
  public static final Port DEFAULT = new Port("IO", Role.BOTH, new Point(0, 0));

  /** Which way loads pass. */
  public enum Role {
    INPUT,
    OUTPUT,
    BOTH
  }

  public Port {
    Require.coordinate("x_m", at.x());
    Require.coordinate("y_m", at.y());
  }

  public boolean isInput() {
    return role != Role.OUTPUT;
  }

  public boolean isOutput() {
    return role != Role.INPUT;
  }
}
