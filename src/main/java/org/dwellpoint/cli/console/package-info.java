/** What the commands print about a run, as text or JSON. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.cli.console;

import org.jspecify.annotations.NullMarked;
