/**
 * The rules that turn a row into a request, skip it or reject it. Internal: not part of the stable
 * API.
 */
@NullMarked
package org.dwellpoint.ingest.rules;

import org.jspecify.annotations.NullMarked;
