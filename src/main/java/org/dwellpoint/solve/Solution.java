package org.dwellpoint.solve;

import java.io.Serializable;
import org.dwellpoint.site.Point;
import org.jspecify.annotations.Nullable;

/**
 * The best dwell point for one demand. Times are in seconds, under the problem's model.
 *
 * @param stop the best of all cells and ports; without a grid, the port at the dwell point or null
 * @param inputResponse the expected response from the likeliest input port
 * @param centerResponse the expected response from the rack's centre
 */
public record Solution(
    Point dwell,
    double expectedResponse,
    double worstResponse,
    @Nullable Stop stop,
    double inputResponse,
    double centerResponse)
    implements Serializable {}
