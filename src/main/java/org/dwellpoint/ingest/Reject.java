package org.dwellpoint.ingest;

import java.io.Serializable;
import java.util.Comparator;
import org.dwellpoint.job.LogField;
import org.jspecify.annotations.Nullable;

/**
 * A row that cannot be used.
 *
 * @param detail names the offending value
 * @param text the row
 * @param fix what to do about such rows
 * @param guessedAs the field that the column was read as, if only its name suggested that
 */
public record Reject(
    RejectReason cause,
    String file,
    long row,
    @Nullable String column,
    String detail,
    String text,
    String fix,
    @Nullable LogField guessedAs)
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
