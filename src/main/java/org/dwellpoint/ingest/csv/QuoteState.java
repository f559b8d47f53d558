package org.dwellpoint.ingest.csv;

/** Where in CSV's grammar a byte stands. A line break ends a record in any state but quoted. */
public enum QuoteState {
  FIELD_START,
  UNQUOTED,
  QUOTED,
  AFTER_QUOTE;

  /** Returns the state after a byte. A quote opens a field only at its start, as in the parser. */
  public QuoteState after(int b, char separator, boolean paddedQuotes) {
    if (this == QUOTED) {
      return b == '"' ? AFTER_QUOTE : QUOTED;
    }
    if (b == separator || b == '\n' || b == '\r') {
      return FIELD_START;
    }
    if (b == '"') {
      return this == UNQUOTED ? UNQUOTED : QUOTED;
    }
    return paddedQuotes && b <= ' ' && this == FIELD_START ? FIELD_START : UNQUOTED;
  }
}
