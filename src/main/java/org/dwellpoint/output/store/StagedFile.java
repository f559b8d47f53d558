package org.dwellpoint.output.store;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A complete file that no reader sees until it is committed. */
public final class StagedFile implements Serializable {
  private final String table;
  private final String name;
  private final @Nullable String target;
  private final OutputStore.@Nullable Entry replaces;
  private final long rows;
  private final long carried;

  StagedFile(
      String table,
      String name,
      @Nullable String target,
      OutputStore.@Nullable Entry replaces,
      long rows,
      long carried) {
    this.table = table;
    this.name = name;
    this.target = target;
    this.replaces = replaces;
    this.rows = rows;
    this.carried = carried;
  }

  /** Returns the name of the table that the file is for. */
  public String table() {
    return table;
  }

  /** Returns how many rows this run wrote, without those carried over from other warehouses. */
  public long rows() {
    return rows;
  }

  public String name() {
    return name;
  }

  /** Returns where the file goes; null for rejects, which the commit numbers, and sweep parts. */
  public @Nullable String target() {
    return target;
  }

  /** Returns the file that was at the target when this one was written. */
  public OutputStore.@Nullable Entry replaces() {
    return replaces;
  }

  public boolean isEmpty() {
    return rows + carried == 0;
  }
}
