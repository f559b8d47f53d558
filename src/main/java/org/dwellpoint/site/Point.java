package org.dwellpoint.site;

import java.io.Serializable;

/** A place in metres from the rack's lower front corner: x along the aisle, y upward. */
public record Point(double x, double y) implements Serializable {}
