package org.dwellpoint.diagnose;

import org.dwellpoint.site.Point;

/**
 * A storage or retrieval that found the crane free, so that its duration holds no waiting in a
 * queue.
 *
 * @param from where the crane's last task ended
 * @param pause the seconds from the end of the last task to this request
 * @param seconds from the request to its completion
 */
record Trip(Spot from, boolean storage, Spot port, Spot cell, double pause, double seconds) {
  /**
   * A point in one of a machine's aisles.
   *
   * @param port its index among the aisle's ports, if it is one
   */
  record Spot(int aisle, Point at, int port) {
    static final int NO_PORT = -1;

    static Spot inRack(int aisle, Point at) {
      return new Spot(aisle, at, NO_PORT);
    }
  }
}
