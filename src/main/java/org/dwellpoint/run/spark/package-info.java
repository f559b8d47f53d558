/**
 * Small tools on Spark's public core API: broadcasts, accumulators and shuffles of byte arrays.
 * Internal: not part of the stable API.
 */
@NullMarked
package org.dwellpoint.run.spark;

import org.jspecify.annotations.NullMarked;
