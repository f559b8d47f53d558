/**
 * Forecasts of α, β and retrieval locations from counts. Plain Java. Internal: not part of the
 * stable API.
 */
@NullMarked
package org.dwellpoint.estimate;

import org.jspecify.annotations.NullMarked;
