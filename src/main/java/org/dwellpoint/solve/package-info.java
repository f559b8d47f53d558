/** Finds dwell points, in plain Java. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.solve;

import org.jspecify.annotations.NullMarked;
