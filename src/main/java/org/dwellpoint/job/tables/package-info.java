/**
 * The tables that describe a site: aisles, ports, shifts, zones and the calendar. Internal: not
 * part of the stable API.
 */
@NullMarked
package org.dwellpoint.job.tables;

import org.jspecify.annotations.NullMarked;
