/** Schedules and dwell rules as CSV and JSON. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.export;

import org.jspecify.annotations.NullMarked;
