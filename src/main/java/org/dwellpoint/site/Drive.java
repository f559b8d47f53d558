package org.dwellpoint.site;

import java.io.Serializable;

/**
 * One axis of a crane.
 *
 * @param speed top speed in m/s
 * @param acceleration in m/s², or {@link #INSTANT}
 */
public record Drive(double speed, double acceleration) implements Serializable {
  /** The acceleration of a drive that is modelled at constant speed. */
  public static final double INSTANT = Double.POSITIVE_INFINITY;

  /** Returns whether the drive takes time to reach its top speed. */
  public boolean accelerates() {
    return acceleration != INSTANT;
  }

  /** Returns the time from rest to rest: d/v + v/a if d ≥ v²/a, else 2√(d/a). */
  public double seconds(double metres) {
    double d = Math.abs(metres);
    double rampSeconds = speed / acceleration;
    return d >= speed * rampSeconds ? d / speed + rampSeconds : 2 * Math.sqrt(d / acceleration);
  }
}
