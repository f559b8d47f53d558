/**
 * Finds a job's log files, and cuts them into parts that tasks can read. Internal: not part of the
 * stable API.
 */
@NullMarked
package org.dwellpoint.ingest.source;

import org.jspecify.annotations.NullMarked;
