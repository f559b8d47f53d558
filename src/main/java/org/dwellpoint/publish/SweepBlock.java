package org.dwellpoint.publish;

import java.io.Serializable;

/**
 * Rows of the sweep that share an aisle, a shift and a layout: the first {@code size} of each
 * array.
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
    double[] expectedResponse)
    implements Serializable {

  /** Returns the decimal columns in the table's order. */
  double[][] decimals() {
    return new double[][] {
      length, height, speedX, speedY, alpha, beta, dwellX, dwellY, expectedResponse
    };
  }
}
