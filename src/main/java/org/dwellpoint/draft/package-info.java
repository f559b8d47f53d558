/**
 * Drafts a job and a site's tables from a log. A sample of the rows suggests how to read the log,
 * and one pass over all of them then finds the aisles, ports and working hours. Uses no Spark.
 * Internal: not part of the stable API.
 */
@NullMarked
package org.dwellpoint.draft;

import org.jspecify.annotations.NullMarked;
