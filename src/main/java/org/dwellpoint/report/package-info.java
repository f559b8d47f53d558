/** The HTML report. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.report;

import org.jspecify.annotations.NullMarked;
