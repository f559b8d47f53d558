/**
 * Guesses from a sample of a log how to read it: the columns, the bin pattern and the words, each
 * with its evidence. Internal: not part of the stable API.
 */
@NullMarked
package org.dwellpoint.draft.source;

import org.jspecify.annotations.NullMarked;
