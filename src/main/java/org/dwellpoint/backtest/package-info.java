/**
 * Replays logged requests under the dwell rules, the schedule and the fixed rules. Internal: not
 * part of the stable API.
 */
@NullMarked
package org.dwellpoint.backtest;

import org.jspecify.annotations.NullMarked;
