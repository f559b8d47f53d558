/**
 * Lists and opens files on any file system, and recognises what they hold. Internal: not part of
 * the stable API.
 */
@NullMarked
package org.dwellpoint.io;

import org.jspecify.annotations.NullMarked;
