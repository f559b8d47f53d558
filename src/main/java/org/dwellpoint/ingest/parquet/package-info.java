/** The rows of a Parquet log. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.ingest.parquet;

import org.jspecify.annotations.NullMarked;
