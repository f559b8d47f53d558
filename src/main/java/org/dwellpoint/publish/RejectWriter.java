package org.dwellpoint.publish;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Streams one task's rejected rows to a staged file. Closing it unfinished discards the file. */
public final class RejectWriter implements AutoCloseable {
  private final Store store;
  private final String folder;
  private @Nullable RowWriter<RejectRow> rows;

  RejectWriter(Store store, String folder) {
    this.store = store;
    this.folder = folder;
  }

  /** Adds a row. */
  public void write(RejectRow row) {
    try {
      // Most tasks reject nothing, and should not pay for a file.
      if (rows == null) {
        rows = new RowWriter<>(store, folder, RejectTable.TABLE);
      }
      rows.write(row);
    } catch (IOException e) {
      throw Failures.unwritable(store, e);
    }
  }

  /** Completes the file. If there were no rows, committing the result does nothing. */
  public StagedFile finish() {
    try {
      return rows == null
          ? new StagedFile(Layout.REJECTS, folder, null, null, 0, 0)
          : rows.finish(null, null, 0);
    } catch (IOException e) {
      throw Failures.unwritable(store, e);
    }
  }

  @Override
  public void close() {
    if (rows != null) {
      rows.close();
    }
  }
}
