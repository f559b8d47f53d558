package org.dwellpoint.ingest.rules;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dwellpoint.ingest.Reject;
import org.dwellpoint.ingest.RejectReason;
import org.dwellpoint.ingest.RowNote;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.ingest.row.LogFields;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.job.LogField;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Records what the rules find in the current row. Whatever drops the row returns false. */
final class RowFindings {
  /** A rejected row's text is cut here, so that a file of huge rows cannot fill the memory. */
  private static final int LONGEST_TEXT = 10_000;

  private final LogFields fields;
  private final RowCursor rows;
  private final RowTally tally;
  private final Consumer<Reject> rejects;

  RowFindings(LogFields fields, RowTally tally, Consumer<Reject> rejects) {
    this.fields = fields;
    this.rows = fields.rows();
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
    return reject(cause, column, detail, cause.fix());
  }

  boolean reject(RejectReason cause, @Nullable String column, String detail, String fix) {
    Optional<SkipReason> decoration = decoration();
    if (decoration.isPresent()) {
      tally.count(decoration.get());
      return false;
    }
    String text = rows.text();
    Reject reject =
        new Reject(
            cause,
            fields.layout().name(),
            rows.row(),
            column,
            detail,
            text.substring(0, Math.min(text.length(), LONGEST_TEXT)),
            fix,
            guessedAs(column, cause));
    tally.count(reject);
    rejects.accept(reject);
    return false;
  }

  void note(RowNote note) {
    note(note, () -> "");
  }

  /** Counts a note. The value is asked for only if this row becomes the example. */
  void note(RowNote note, Supplier<String> value) {
    if (tally.count(note)) {
      String text = value.get();
      String place = fields.layout().name() + ", row " + rows.row();
      tally.setExample(note, text.isEmpty() ? place : place + ": " + Names.quote(text));
    }
  }

  /** Returns why the row is no data at all, if that is so. */
  private Optional<SkipReason> decoration() {
    if (rows.repeatsHeader()) {
      return Optional.of(SkipReason.REPEATED_HEADER);
    }
    return rows.isNotData() ? Optional.of(SkipReason.NOT_DATA) : Optional.empty();
  }

  private @Nullable LogField guessedAs(@Nullable String column, RejectReason cause) {
    LogLayout layout = fields.layout();
    for (LogField field : layout.columns().keySet()) {
      // A date and a time are named together. If both are empty, the time is the one to turn off.
      String own = layout.column(field);
      boolean emptyPair =
          cause == RejectReason.MISSING_VALUE && column != null && column.endsWith(" and " + own);
      if (layout.isGuessed(field) && (own.equals(column) || emptyPair)) {
        return field;
      }
    }
    return null;
  }
}
