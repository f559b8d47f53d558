package org.dwellpoint.ingest.row;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.dwellpoint.job.LogField;

/**
 * The fields of a cursor's current row. They can be kept when the cursor goes on to another file
 * with the same columns.
 */
public final class LogFields {
  private final RowCursor rows;
  private final Map<LogField, FieldReader> readers = new EnumMap<>(LogField.class);
  private final TextField pathDate = new TextField();
  private LogLayout layout;

  public LogFields(LogLayout layout, RowCursor rows) {
    this.layout = layout;
    this.rows = rows;
    pathDate.set(Objects.toString(layout.pathDate(), ""));
  }

  /** Returns the layout of the file that is being read. */
  public LogLayout layout() {
    return layout;
  }

  public RowCursor rows() {
    return rows;
  }

  /** Returns a field; one that the log lacks is always empty. */
  public FieldReader get(LogField field) {
    return readers.computeIfAbsent(field, unused -> layout.field(field, rows));
  }

  FieldReader pathDate() {
    return pathDate;
  }

  /** Takes on another file's name and constants; false if it keeps its fields in other places. */
  public boolean moveTo(LogLayout next) {
    if (!next.source().equals(layout.source())
        || !next.header().equals(layout.header())
        || !next.constants().keySet().equals(layout.constants().keySet())
        || (next.pathDate() == null) != (layout.pathDate() == null)) {
      return false;
    }
    layout = next;
    pathDate.set(Objects.toString(next.pathDate(), ""));
    next.constants()
        .forEach(
            (field, value) -> {
              if (readers.get(field) instanceof TextField constant) {
                constant.set(value);
              }
            });
    return true;
  }
}
