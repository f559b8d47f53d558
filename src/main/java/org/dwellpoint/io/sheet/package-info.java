/**
 * Reads a small table into memory, from CSV, Parquet or a workbook. Internal: not part of the
 * stable API.
 */
@NullMarked
package org.dwellpoint.io.sheet;

import org.jspecify.annotations.NullMarked;
