/** The rows and columns of each output table. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.output.table;

import org.jspecify.annotations.NullMarked;
