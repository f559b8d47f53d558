/**
 * Opens Parquet files, and decodes their pages and values. Internal: not part of the stable API.
 */
@NullMarked
package org.dwellpoint.io.parquet;

import org.jspecify.annotations.NullMarked;
