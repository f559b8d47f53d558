package org.dwellpoint.ingest;

import java.io.Serializable;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A row that cannot be used. {@code detail} names the offending value; {@code text} is the row. */
public record Reject(
    RejectReason cause, String file, long row, @Nullable String column, String detail, String text)
    implements Serializable {
  static final Comparator<Reject> BY_PLACE =
      Comparator.comparing(Reject::file).thenComparingLong(Reject::row);

  /** Returns the {@code reason} of the {@code rejects} table: the cause, a colon, the detail. */
  public String reason() {
    return cause.phrase() + ": " + detail;
  }

  /** Returns the place and the detail in one line. */
  public String example() {
    return file + ", row " + row + (column == null ? "" : ", column " + column) + ": " + detail;
  }
}
