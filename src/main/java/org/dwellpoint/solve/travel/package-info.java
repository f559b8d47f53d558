/**
 * Stretches of a rack and the travel times within it. They depend on the rack and the crane, and
 * not on the demand. Internal: not part of the stable API.
 */
@NullMarked
package org.dwellpoint.solve.travel;

import org.jspecify.annotations.NullMarked;
