/**
 * Reads CSV. {@link org.dwellpoint.io.csv.CsvDetector} finds how a file is written, and {@link
 * org.dwellpoint.io.csv.CsvReader} reads its records a batch at a time. Internal: not part of the
 * stable API.
 */
@NullMarked
package org.dwellpoint.io.csv;

import org.jspecify.annotations.NullMarked;
