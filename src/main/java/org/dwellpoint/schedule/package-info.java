/**
 * From forecasts to the rows of the schedule and of the dwell rules. Internal: not part of the
 * stable API.
 */
@NullMarked
package org.dwellpoint.schedule;

import org.jspecify.annotations.NullMarked;
