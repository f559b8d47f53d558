package org.dwellpoint.output.store;

import java.io.IOException;
import org.dwellpoint.output.table.RejectColumns;
import org.dwellpoint.output.table.RejectRow;
import org.dwellpoint.output.table.TableNames;
import org.jspecify.annotations.Nullable;

/** Streams one task's rejected rows to a staged file. Closing it unfinished discards the file. */
public final class RejectWriter implements AutoCloseable {
  private final OutputStore store;
  private final String folder;
  private @Nullable RowWriter<RejectRow> rows;

  RejectWriter(OutputStore store, String folder) {
    this.store = store;
    this.folder = folder;
  }

  /** Adds a row. */
  public void write(RejectRow row) {
    try {
      // Most tasks reject nothing, and should not pay for a file.
      if (rows == null) {
        rows = new RowWriter<>(store, folder, RejectColumns.TABLE);
      }
      rows.write(row);
    } catch (IOException e) {
      throw OutputFailures.unwritable(store, e);
    }
  }

  /** Completes the file. If there were no rows, committing the result does nothing. */
  public StagedFile finish() {
    try {
      return rows == null
          ? new StagedFile(TableNames.REJECTS, folder, null, null, 0, 0)
          : rows.finish(null, null, 0);
    } catch (IOException e) {
      throw OutputFailures.unwritable(store, e);
    }
  }

  @Override
  public void close() {
    if (rows != null) {
      rows.close();
    }
  }
}
