/**
 * What one run covers: its aisles, and the days and shifts of each warehouse. Internal: not part of
 * the stable API.
 */
@NullMarked
package org.dwellpoint.scope;

import org.jspecify.annotations.NullMarked;
