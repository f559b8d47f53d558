/** Reads dates and times as exports write them. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.ingest.time;

import org.jspecify.annotations.NullMarked;
