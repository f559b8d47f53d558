/**
 * From log files to validated requests, and from requests to mergeable counts. No Spark. Internal:
 * not part of the stable API.
 */
@NullMarked
package org.dwellpoint.ingest;

import org.jspecify.annotations.NullMarked;
