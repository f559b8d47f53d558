package org.dwellpoint.api;

import org.jspecify.annotations.Nullable;

/**
 * Where an idle crane should wait. Places are in metres from the rack's lower front corner, and
 * times in seconds.
 *
 * <p>The best stop that a controller can address is either {@code port}, or {@code bay} and {@code
 * level}. All three are null when the rack has no cells and the dwell point is not at a port.
 *
 * @param x along the aisle
 * @param y upward
 * @param expectedResponse the mean travel time from here to the start of the next request
 * @param worstResponse the longest such time
 * @param port the name of the best stop, if that is a port
 * @param bay the bay of the best stop, from 1, if that is a cell
 * @param level the level of the best stop, from 1, if that is a cell
 */
public record DwellPoint(
    double x,
    double y,
    double expectedResponse,
    double worstResponse,
    @Nullable String port,
    @Nullable Integer bay,
    @Nullable Integer level) {
  /**
   * Where a crane that serves several aisles should wait.
   *
   * @param aisle the name of the aisle that holds the point and its stop
   * @param point its responses are the crane's, to the requests of all its aisles
   * @since 1.1.0
   */
  public record InAisle(String aisle, DwellPoint point) {}
}
