package org.dwellpoint.output.table;

import java.io.Serializable;
import org.dwellpoint.site.Aisle;
import org.jspecify.annotations.Nullable;

/** An aisle as it was last planned, so that a report needs only the output. */
public record AisleRow(
    String warehouse, Aisle aisle, @Nullable RetrievalMap retrievals, String runId)
    implements Serializable {

  /** Learned retrieval shares on a coarse grid over the rack face, row by row from the floor. */
  public record RetrievalMap(int columns, int rows, float[] shares) implements Serializable {
    public RetrievalMap {
      if (columns < 1 || rows < 1 || shares.length != (long) columns * rows) {
        throw new IllegalArgumentException(
            shares.length + " shares do not fill a map of " + columns + " by " + rows);
      }
    }
  }
}
