/**
 * The way from logs to forecasts that every Spark command takes, and a run's life from lock to
 * record. Internal: not part of the stable API.
 */
@NullMarked
package org.dwellpoint.run;

import org.jspecify.annotations.NullMarked;
