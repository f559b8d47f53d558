/**
 * The output tables: their rows, and how they are staged, published and read. No Spark. The format
 * and the protocol are specified in docs/format.md. Internal: not part of the stable API.
 */
@NullMarked
package org.dwellpoint.publish;

import org.jspecify.annotations.NullMarked;
