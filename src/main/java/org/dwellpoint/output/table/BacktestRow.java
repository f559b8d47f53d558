package org.dwellpoint.output.table;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * How one policy did in one replayed shift of one aisle. Responses are in seconds.
 *
 * @param reposition metres driven to dwell points, summed over the row's requests
 */
public record BacktestRow(
    String warehouse,
    String aisle,
    LocalDate shiftDate,
    String shift,
    String policy,
    long requests,
    @Nullable Double meanResponse,
    @Nullable Double p95Response,
    double reposition,
    String runId)
    implements Serializable {}
