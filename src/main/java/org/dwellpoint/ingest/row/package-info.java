/** The rows and fields of a log, whatever its format. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.ingest.row;

import org.jspecify.annotations.NullMarked;
