package org.dwellpoint.output.table;

import java.io.Serializable;
import org.dwellpoint.Secrets;
import org.jspecify.annotations.Nullable;

/** A log row that could not be used, and why. */
public record RejectRow(
    String runId, String file, long row, @Nullable String column, String reason, String text)
    implements Serializable {
  public RejectRow {
    file = Secrets.hide(file);
  }
}
