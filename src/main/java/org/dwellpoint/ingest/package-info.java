/**
 * A request, and the account of what became of each row of a log. Internal: not part of the stable
 * API.
 */
@NullMarked
package org.dwellpoint.ingest;

import org.jspecify.annotations.NullMarked;
