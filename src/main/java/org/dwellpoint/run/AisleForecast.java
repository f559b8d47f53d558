package org.dwellpoint.run;

import java.io.Serializable;
import java.util.List;
import org.dwellpoint.estimate.Forecast;
import org.jspecify.annotations.Nullable;

/**
 * What is expected of one aisle in the coming shifts.
 *
 * @param day the day from which it looks ahead, counted from the first day planned
 * @param shifts one forecast for each run of {@link org.dwellpoint.scope.RunScope#coming}
 * @param cells where retrievals come from, if the warehouse logs that
 */
public record AisleForecast(int aisle, int day, List<Forecast> shifts, double @Nullable [] cells)
    implements Serializable {}
