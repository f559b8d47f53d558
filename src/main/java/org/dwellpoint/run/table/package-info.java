/**
 * Reads logs through Spark's data sources, such as Delta, Iceberg and JDBC, and from a caller's
 * Dataset. A job that reads only files loads none of this, and so none of Spark SQL. Internal: not
 * part of the stable API.
 */
@NullMarked
package org.dwellpoint.run.table;

import org.jspecify.annotations.NullMarked;
