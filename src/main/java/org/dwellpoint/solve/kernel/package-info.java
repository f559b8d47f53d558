/**
 * The closed form for many configurations at once, as a scalar and a vector kernel. Internal: not
 * part of the stable API.
 */
@NullMarked
package org.dwellpoint.solve.kernel;

import org.jspecify.annotations.NullMarked;
