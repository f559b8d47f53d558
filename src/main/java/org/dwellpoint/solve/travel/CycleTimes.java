package org.dwellpoint.solve.travel;

import org.dwellpoint.site.Aisle;

/**
 * Mean travel times in seconds for a uniform rack served from a corner at constant speed, after
 * Bozer and White (1984). T is the rack's longer side in seconds, and bT its shorter.
 *
 * @param singleCommand from the corner to a cell and back: T(1 + b²/3)
 * @param travelBetween from one cell to another: T(1/3 + b²/6 − b³/30)
 */
public record CycleTimes(double singleCommand, double travelBetween) {
  /** Returns the times of an aisle's rack and top speeds, whatever its ports and zones. */
  public static CycleTimes of(Aisle aisle) {
    double along = aisle.rack().length() / aisle.crane().x().speed();
    double up = aisle.rack().height() / aisle.crane().y().speed();
    double longer = Math.max(along, up);
    double b = Math.min(along, up) / longer;
    return new CycleTimes(
        longer * (1 + b * b / 3), longer * (1.0 / 3 + b * b / 6 - b * b * b / 30));
  }

  /** Returns the time of a storage and a retrieval in one trip. */
  public double dualCommand() {
    return singleCommand + travelBetween;
  }
}
