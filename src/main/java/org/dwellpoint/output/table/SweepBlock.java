package org.dwellpoint.output.table;

import java.io.Serializable;
import java.util.function.UnaryOperator;

/**
 * Rows of the sweep that share an aisle, a shift and a layout: the first {@code size} of each
 * array.
 *
 * @param dwellAisle the aisle that holds the dwell points; another only if a crane is shared
 */
public record SweepBlock(
    String warehouse,
    String aisle,
    String shift,
    String layout,
    int size,
    long[] configuration,
    double[] length,
    double[] height,
    double[] speedX,
    double[] speedY,
    double[] alpha,
    double[] beta,
    double[] dwellX,
    double[] dwellY,
    double[] expectedResponse,
    String dwellAisle)
    implements Serializable {

  /** Returns a copy of one row, which outlasts the reuse of this block's arrays. */
  public SweepBlock row(int row) {
    UnaryOperator<double[]> copy = column -> new double[] {column[row]};
    return new SweepBlock(
        warehouse,
        aisle,
        shift,
        layout,
        1,
        new long[] {configuration[row]},
        copy.apply(length),
        copy.apply(height),
        copy.apply(speedX),
        copy.apply(speedY),
        copy.apply(alpha),
        copy.apply(beta),
        copy.apply(dwellX),
        copy.apply(dwellY),
        copy.apply(expectedResponse),
        dwellAisle);
  }

  /** Returns the decimal columns in the table's order. */
  public double[][] decimals() {
    return new double[][] {
      length, height, speedX, speedY, alpha, beta, dwellX, dwellY, expectedResponse
    };
  }
}
