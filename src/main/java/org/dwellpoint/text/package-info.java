/**
 * Names, numbers and blanks as people write them, and how a header is matched to fields. Internal:
 * not part of the stable API.
 */
@NullMarked
package org.dwellpoint.text;

import org.jspecify.annotations.NullMarked;
