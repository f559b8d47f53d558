/**
 * Forecasts α, the share of storages among requests, and β, the share of each input port. Internal:
 * not part of the stable API.
 */
@NullMarked
package org.dwellpoint.estimate.shares;

import org.jspecify.annotations.NullMarked;
