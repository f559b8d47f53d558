/**
 * Reads and writes the files of an output folder, as docs/format.md specifies them. Internal: not
 * part of the stable API.
 */
@NullMarked
package org.dwellpoint.output.store;

import org.jspecify.annotations.NullMarked;
