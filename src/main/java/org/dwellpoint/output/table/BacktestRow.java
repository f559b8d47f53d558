package org.dwellpoint.output.table;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one policy did in one replayed shift of one aisle. Responses are in seconds.
 *
 * @param reposition metres driven to dwell points, summed over the row's requests
 * @param extra metres driven beyond what a crane that stays would drive, summed likewise; null in a
 *     row that release 1.0.0 wrote
 * @param prices for the policy {@code rules}, the same requests under the lists for other prices of
 *     driving, cheapest first; empty for every other policy, and where there are no requests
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
    String runId,
    @Nullable Double extra,
    List<AtPrice> prices)
    implements Serializable {

  /** What the row would hold had {@code travel_price_s_per_m} been {@code price}. */
  public record AtPrice(double price, double meanResponse, double p95Response, double extra)
      implements Serializable {}

  public BacktestRow {
    prices = List.copyOf(prices);
  }
}
