/**
 * Locks an output folder and publishes staged files, by the protocol of docs/format.md. Internal:
 * not part of the stable API.
 */
@NullMarked
package org.dwellpoint.output.commit;

import org.jspecify.annotations.NullMarked;
