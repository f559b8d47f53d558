/**
 * Replays logged requests under the schedule and the classic rules. Internal: not part of the
 * stable API.
 */
@NullMarked
package org.dwellpoint.backtest;

import org.jspecify.annotations.NullMarked;
