/** Gathers requests by aisle, as counts or in time order. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.ingest.count;

import org.jspecify.annotations.NullMarked;
