/**
 * What-if configurations of every aisle, solved on the batch kernel. Internal: not part of the
 * stable API.
 */
@NullMarked
package org.dwellpoint.sweep;

import org.jspecify.annotations.NullMarked;
