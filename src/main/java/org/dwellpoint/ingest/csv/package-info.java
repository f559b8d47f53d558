/** The rows of a CSV log. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.ingest.csv;

import org.jspecify.annotations.NullMarked;
