/** How files are found, recognised and read as tables. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.table;

import org.jspecify.annotations.NullMarked;
