package org.dwellpoint.ingest;

import java.util.function.Consumer;
import org.dwellpoint.table.Names;
import org.jspecify.annotations.Nullable;

/** Records what the rules find in the current row. Whatever drops the row returns false. */
final class Findings {
  /** A rejected row's text is cut here, so that a file of huge rows cannot fill the memory. */
  private static final int LONGEST_TEXT = 10_000;

  private final LogLayout layout;
  private final RowCursor rows;
  private final Tally tally;
  private final Consumer<Reject> rejects;

  Findings(LogLayout layout, RowCursor rows, Tally tally, Consumer<Reject> rejects) {
    this.layout = layout;
    this.rows = rows;
    this.tally = tally;
    this.rejects = rejects;
  }

  boolean skip(Skip reason) {
    tally.count(reason);
    return false;
  }

  boolean missing(String column) {
    return reject(Cause.MISSING_VALUE, column, "the field is empty");
  }

  /** Rejects the row for a value that is wrong, unless it is simply missing. */
  boolean refuse(Cause cause, String column, String value, String detail) {
    return value.isEmpty() ? missing(column) : reject(cause, column, detail);
  }

  boolean reject(Cause cause, @Nullable String column, String detail) {
    if (rows.repeatsHeader()) {
      return skip(Skip.REPEATED_HEADER);
    }
    String text = rows.text();
    Reject reject =
        new Reject(
            cause,
            layout.name(),
            rows.row(),
            column,
            detail,
            text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
    tally.count(reject);
    rejects.accept(reject);
    return false;
  }

  void note(Note note, @Nullable Memo about) {
    if (tally.count(note)) {
      String value =
          about == null || about.text().isEmpty() ? "" : ": " + Names.quote(about.text());
      tally.illustrate(note, layout.name() + ", row " + rows.row() + value);
    }
  }
}
