package org.dwellpoint.ingest.source;

import java.io.Serializable;
import org.dwellpoint.job.DateOrder;
import org.jspecify.annotations.Nullable;

/** A log file that is ready to be read, with the order of its dates where that matters. */
public record ReadableLog(LogFile file, @Nullable DateOrder order) implements Serializable {
  public FileSplit whole() {
    return split(file.whole());
  }

  FileSplit split(LogFile.Slice slice) {
    return new FileSplit(file.layout(), order, slice);
  }
}
