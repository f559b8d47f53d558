/** Learns from which cells of a rack retrievals start. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.estimate.cells;

import org.jspecify.annotations.NullMarked;
