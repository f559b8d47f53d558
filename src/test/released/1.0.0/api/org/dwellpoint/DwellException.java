package org.dwellpoint;

/** Only the kind and the message are stable. The message is that of every exception. */
public final class DwellException extends RuntimeException {
  public enum Kind {
    FAILURE,
    CONFIGURATION,
    DATA,
    LOCKED
  }

  private DwellException() {}

  public Kind kind() {
    throw new UnsupportedOperationException();
  }
}
