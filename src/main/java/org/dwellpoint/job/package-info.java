/** The job file and the site's tables. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.job;

import org.jspecify.annotations.NullMarked;
