/** The {@code dwell} command. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.cli;

import org.jspecify.annotations.NullMarked;
