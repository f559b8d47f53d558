/**
 * The stable Java API. Every other package is internal, and may change in any release.
 *
 * <p>{@link org.dwellpoint.api.DwellSolver} answers for one crane, and needs nothing but the JDK.
 */
@NullMarked
package org.dwellpoint.api;

import org.jspecify.annotations.NullMarked;
