package org.dwellpoint.draft;

import org.dwellpoint.job.TableSource;

/**
 * The table from whose copy a job is drafted, and which the drafted job will read.
 *
 * @param path empty if the table has a name in place of one
 */
public record TableOrigin(TableSource table, String path) {
  /** Returns the table's name for messages. */
  public String name() {
    return table.name(path);
  }
}
