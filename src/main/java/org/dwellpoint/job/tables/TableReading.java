package org.dwellpoint.job.tables;

import java.util.List;

/**
 * How one file of a small table was understood.
 *
 * @param kind such as "aisle"
 * @param columns each field that was found, in words
 * @param ignored the file's other columns
 */
public record TableReading(
    String kind,
    String file,
    String format,
    int rows,
    List<String> columns,
    List<String> ignored) {}
