/**
 * What every Spark command shares: starting Spark, moving logs to the estimators, and a run's life
 * from lock to record. Only Spark's public core API is used. Internal: not part of the stable API.
 */
@NullMarked
package org.dwellpoint.run;

import org.jspecify.annotations.NullMarked;
