package org.dwellpoint.output.table;

import java.util.List;
import java.util.function.Function;

/**
 * How one kind of row is stored.
 *
 * @param name the table's folder
 * @param parser makes a row from stored values
 */
public record OutputTable<R>(
    String name, List<OutputColumn<R>> columns, Function<StoredRow, R> parser) {}
