package org.dwellpoint.job;

/** Which requests inform the estimates. */
public enum RequestFilter {
  ALL,
  /** Those that found the crane idle. */
  IDLE,
  /** {@link #IDLE} where the log has completion times. */
  AUTO
}
