/** Racks, cranes, ports and shift calendars. Plain Java. Internal: not part of the stable API. */
@NullMarked
package org.dwellpoint.site;

import org.jspecify.annotations.NullMarked;
