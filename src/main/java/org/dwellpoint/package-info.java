/** What every other package shares: the error type, the version and the stated limits. */
@NullMarked
package org.dwellpoint;

import org.jspecify.annotations.NullMarked;
