package org.dwellpoint.publish;

import java.util.List;
import java.util.function.Function;

/**
 * How one kind of row is stored.
 *
 * @param name the table's folder
 * @param parser makes a row from stored values
 */
record Table<R>(String name, List<Column<R>> columns, Function<Values, R> parser) {}
