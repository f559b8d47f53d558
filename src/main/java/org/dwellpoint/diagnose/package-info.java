/**
 * Holds the site's tables against its log: modelled travel against logged task durations. Plain
 * Java. Internal: not part of the stable API.
 */
@NullMarked
package org.dwellpoint.diagnose;

import org.jspecify.annotations.NullMarked;
