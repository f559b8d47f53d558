/** The job file, with its keys and its sources of logs. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.job;

import org.jspecify.annotations.NullMarked;
