/**
 * Detects how a CSV file is written, and decodes its text. Internal: not part of the stable API.
 */
@NullMarked
package org.dwellpoint.io.csv;

import org.jspecify.annotations.NullMarked;
