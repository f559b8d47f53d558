/**
 * What the estimators take and give: counts of past requests, and forecasts. Internal: not part of
 * the stable API.
 */
@NullMarked
package org.dwellpoint.estimate;

import org.jspecify.annotations.NullMarked;
