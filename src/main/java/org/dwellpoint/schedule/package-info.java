/** From forecasts to the rows of the schedule. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.schedule;

import org.jspecify.annotations.NullMarked;
