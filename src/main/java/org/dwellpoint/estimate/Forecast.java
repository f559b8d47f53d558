package org.dwellpoint.estimate;

import java.io.Serializable;
import java.util.Arrays;

/**
 * What one aisle should expect in one shift run.
 *
 * @param alpha the probability that the next request is a storage
 * @param alphaLow the lower end of a 90% interval that contains {@code alpha}
 * @param betas each input port's share of storages; forecasts may share this array
 * @param observations the aisle's past requests in shifts of this name
 * @param share the aisle's share of its crane's requests: 1 where it has a crane of its own
 */
public record Forecast(
    double alpha,
    double alphaLow,
    double alphaHigh,
    double[] betas,
    long observations,
    Basis basis,
    double share)
    implements Serializable {
  /** The probability left outside the interval at each end. */
  static final double TAIL = 0.05;

  /** The normal quantile at {@code 1 - TAIL}. */
  public static final double Z = 1.6448536269514722;

  /** Creates the forecast of an aisle with a crane of its own. */
  public Forecast(
      double alpha,
      double alphaLow,
      double alphaHigh,
      double[] betas,
      long observations,
      Basis basis) {
    this(alpha, alphaLow, alphaHigh, betas, observations, basis, 1);
  }

  public Forecast withShare(double ofCrane) {
    return new Forecast(alpha, alphaLow, alphaHigh, betas, observations, basis, ofCrane);
  }

  /** Returns the forecast from no data, for which every α is equally likely. */
  public static Forecast uninformed(int ports) {
    return new Forecast(0.5, TAIL, 1 - TAIL, equalBetas(ports), 0, Basis.DEFAULT);
  }

  public static double[] equalBetas(int ports) {
    double[] betas = new double[ports];
    Arrays.fill(betas, 1.0 / ports);
    return betas;
  }
}
