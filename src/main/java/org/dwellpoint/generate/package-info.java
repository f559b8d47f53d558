/**
 * Seeded synthetic warehouses, their logs and their true α and β. Internal: not part of the stable
 * API.
 */
@NullMarked
package org.dwellpoint.generate;

import org.jspecify.annotations.NullMarked;
