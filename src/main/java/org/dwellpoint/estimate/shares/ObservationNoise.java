package org.dwellpoint.estimate.shares;

/**
 * The variance of a run's observed share about its true one, as a multiple of p(1 − p). Independent
 * requests would give 1/n. For n requests it is
 *
 * <pre>floor + (1 − floor) · burst / √(n² + burst² − 1)</pre>
 *
 * <p>With a burst of 1 this is the beta-binomial variance, and with a floor of 0 it tends to the
 * quasi-binomial one (McCullagh and Nelder, Generalized Linear Models, 1989, section 4.5).
 *
 * @param burst about how many requests are worth one independent draw; at least 1
 * @param floor the part that no number of requests averages out, as when one wave fills a shift
 */
record ObservationNoise(double burst, double floor) {
  static final ObservationNoise GUESS = new ObservationNoise(3, 0.01);

  /** Returns the variance for n requests. One request has variance 1, however bursty the aisle. */
  double variance(double n) {
    return n < 1 ? 1 / n : floor + (1 - floor) * burst * perBurst(n);
  }

  /** Tends to 1/n, and levels off where the n requests are likely all one burst. */
  private double perBurst(double n) {
    return 1 / Math.sqrt(n * n + burst * burst - 1);
  }

  /**
   * One step of iteratively reweighted least squares, which regresses squared residuals on the two
   * parts of the noise.
   */
  static final class Fit {
    private final ObservationNoise current;

    // The weighted sums of products in the normal equations. The letter b stands for the bursts'
    // term, f for the floor's term, which is 1, and y for the squared residual.
    private double bb;
    private double bf;
    private double ff;
    private double by;
    private double fy;

    Fit(ObservationNoise current) {
      this.current = current;
      // One made-up run keeps the fit defined, and cautious, on the first day of a log.
      add(50, GUESS.variance(50), 1);
    }

    /** Adds a run whose residual kept the share {@code freedom} of its noise after fitting. */
    void add(double n, double squaredResidual, double freedom) {
      if (n < 2 || freedom <= 0) {
        return;
      }
      double variance = current.variance(n);
      double weight = 1 / (variance * variance);
      double b = current.perBurst(n);
      bb += weight * freedom * b * b;
      bf += weight * freedom * b;
      ff += weight * freedom;
      by += weight * b * squaredResidual;
      fy += weight * squaredResidual;
    }

    ObservationNoise result() {
      double determinant = bb * ff - bf * bf;
      double floor = 0;
      if (determinant > 1e-9 * bb * ff) {
        // Runs of similar size hardly tell the two parts apart. So the floor is lowered by its
        // standard error and the bursts explain the rest, which gives small runs less weight.
        double standardError = Math.sqrt(2 * bb / determinant);
        floor = Math.min((bb * fy - bf * by) / determinant - standardError, (fy - bf) / ff);
        floor = Math.max(0, Math.min(floor, 0.9));
      }
      return new ObservationNoise(Math.max(1, (by - floor * bf) / bb / (1 - floor)), floor);
    }
  }
}
