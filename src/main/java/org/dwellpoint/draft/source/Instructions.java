package org.dwellpoint.draft.source;

import java.util.Map;
import org.dwellpoint.job.BinPattern;
import org.dwellpoint.job.LogField;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said of how to read the log. It takes the place of the guesses.
 *
 * @param columns the name of a field's column, or {@code none} if the log has no such column
 */
public record Instructions(
    Map<LogField, String> columns, @Nullable BinPattern binPattern, @Nullable String timeFormat) {
  /** Returns whether the user has said that no column holds a field. */
  boolean rulesOut(LogField field) {
    return "none".equalsIgnoreCase(columns.get(field));
  }
}
