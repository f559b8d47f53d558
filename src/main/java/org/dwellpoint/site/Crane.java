package org.dwellpoint.site;

import java.io.Serializable;

/** A storage and retrieval machine. Both drives run at once. */
public record Crane(Drive x, Drive y) implements Serializable {
  public Crane {
    check("x", x);
    check("y", y);
  }

  /** Returns a crane that moves at constant speed. */
  public static Crane of(double speedX, double speedY) {
    return new Crane(new Drive(speedX, Drive.INSTANT), new Drive(speedY, Drive.INSTANT));
  }

  /** Returns whether either drive has an acceleration. */
  public boolean accelerates() {
    return x.accelerates() || y.accelerates();
  }

  /** Returns the time of a move: the longer of the two axis times. */
  public double seconds(Point from, Point to) {
    return Math.max(x.seconds(to.x() - from.x()), y.seconds(to.y() - from.y()));
  }

  private static void check(String axis, Drive drive) {
    Require.positive("speed_" + axis + "_mps", drive.speed());
    if (drive.accelerates()) {
      Require.positive("accel_" + axis + "_mps2", drive.acceleration());
    }
  }
}
