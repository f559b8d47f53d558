package org.dwellpoint.solve;

import java.io.Serializable;
import org.dwellpoint.site.Point;
import org.jspecify.annotations.Nullable;

/**
 * A place that a controller can address.
 *
 * @param port the port's name, or null for a cell
 * @param cell the cell's number, or -1 for a port
 */
public record Stop(Point at, @Nullable String port, int cell) implements Serializable {}
