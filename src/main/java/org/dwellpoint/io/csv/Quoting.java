package org.dwellpoint.io.csv;

/** How a record protects the separators, quotes and line breaks within its fields. */
enum Quoting {
  /** As in RFC 4180: the field stands in quotes, and a quote within it is doubled. */
  STANDARD,
  /** As Spark writes: within quotes, a backslash escapes a quote or another backslash. */
  BACKSLASH,
  /** As MySQL and Redshift write: a backslash also escapes a separator outside quotes. */
  BACKSLASH_ANYWHERE,
  /** Not at all: a quote is an ordinary character. */
  NONE;

  boolean hasBackslashes() {
    return this == BACKSLASH || this == BACKSLASH_ANYWHERE;
  }
}
