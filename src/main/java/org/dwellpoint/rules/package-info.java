/**
 * Learns dwell rules: where to wait, given what the crane has just done. Plain Java. Internal: not
 * part of the stable API.
 */
@NullMarked
package org.dwellpoint.rules;

import org.jspecify.annotations.NullMarked;
