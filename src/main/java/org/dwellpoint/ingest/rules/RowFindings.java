package org.dwellpoint.ingest.rules;

import java.util.Optional;
import java.util.function.Consumer;
import org.dwellpoint.ingest.Reject;
import org.dwellpoint.ingest.RejectReason;
import org.dwellpoint.ingest.RowNote;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Records what the rules find in the current row. Whatever drops the row returns false. */
final class RowFindings {
  /** A rejected row's text is cut here, so that a file of huge rows cannot fill the memory. */
  private static final int LONGEST_TEXT = 10_000;

  private final LogLayout layout;
  private final RowCursor rows;
  private final RowTally tally;
  private final Consumer<Reject> rejects;

  RowFindings(LogLayout layout, RowCursor rows, RowTally tally, Consumer<Reject> rejects) {
    this.layout = layout;
    this.rows = rows;
    this.tally = tally;
    this.rejects = rejects;
  }

  boolean skip(SkipReason reason) {
    tally.count(decoration().orElse(reason));
    return false;
  }

  boolean missing(String column) {
    return reject(RejectReason.MISSING_VALUE, column, "the field is empty");
  }

  /** Rejects the row for a value that is wrong, unless it is simply missing. */
  boolean refuse(RejectReason cause, String column, String value, String detail) {
    return value.isEmpty() ? missing(column) : reject(cause, column, detail);
  }

  boolean reject(RejectReason cause, @Nullable String column, String detail) {
    Optional<SkipReason> decoration = decoration();
    if (decoration.isPresent()) {
      tally.count(decoration.get());
      return false;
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

  /** Returns why the row is no data at all, if that is so. */
  private Optional<SkipReason> decoration() {
    if (rows.repeatsHeader()) {
      return Optional.of(SkipReason.REPEATED_HEADER);
    }
    return rows.isNotData() ? Optional.of(SkipReason.NOT_DATA) : Optional.empty();
  }

  void note(RowNote note, @Nullable LookupCache about) {
    if (tally.count(note)) {
      String value =
          about == null || about.text().isEmpty() ? "" : ": " + Names.quote(about.text());
      tally.illustrate(note, layout.name() + ", row " + rows.row() + value);
    }
  }
}
