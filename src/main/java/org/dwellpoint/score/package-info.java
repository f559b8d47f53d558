/**
 * The policies that a backtest compares, with their totals and gains. Plain Java. Internal: not
 * part of the stable API.
 */
@NullMarked
package org.dwellpoint.score;

import org.jspecify.annotations.NullMarked;
