package org.dwellpoint.generate;

/** How demand behaves. Effects are in log-odds, and apply to α and to each port's share alike. */
public enum Scenario {
  /** Receiving and shipping shifts, quiet weekends, a mild weekday pattern and a slow drift. */
  TYPICAL(120, 2.5, 1, 0.3, 0.3, 0.25, 0),
  /** One request in four shifts, and similar aisles. */
  SPARSE(0.25, 1, 0.6, 0, 0.1, 0, 0),
  /** A strong weekday pattern. */
  WEEKDAY(40, 2, 0.4, 0.9, 0.25, 0, 0),
  /** A change of operation 14 days before the log ends. */
  STEP(40, 2, 0.4, 0, 0.25, 0, 1.4),
  /** Aisles that differ, and nothing that changes. */
  STEADY(40, 2, 0.4, 0, 0.8, 0, 0),
  /** Requests that come in runs of one kind and one port, with idle pauses between them. */
  RUNS(120, 1, 0.4, 0, 0.25, 0, 0);

  final double requestsPerShift;

  /** The mean number of requests in a burst. */
  final double burstSize;

  /** How strongly the shifts differ in α, where 1 is the typical contrast. */
  final double shiftContrast;

  // The sizes of the other effects.
  final double weekdaySpread;
  final double aisleSpread;
  final double drift;
  final double step;

  Scenario(
      double requestsPerShift,
      double burstSize,
      double shiftContrast,
      double weekdaySpread,
      double aisleSpread,
      double drift,
      double step) {
    this.requestsPerShift = requestsPerShift;
    this.burstSize = burstSize;
    this.shiftContrast = shiftContrast;
    this.weekdaySpread = weekdaySpread;
    this.aisleSpread = aisleSpread;
    this.drift = drift;
    this.step = step;
  }

  /** Returns the chance that a burst takes over the kind and the port of the one before. */
  double repetition() {
    return this == RUNS ? 0.8 : 0;
  }

  /** Returns a crane's mean requests in a shift, where the user names no volume. */
  public double requestsPerShift() {
    return requestsPerShift;
  }
}
