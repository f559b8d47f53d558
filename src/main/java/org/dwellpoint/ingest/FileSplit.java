package org.dwellpoint.ingest;

import java.io.Serializable;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.job.DateOrder;
import org.jspecify.annotations.Nullable;

/** A slice of a log file, with all that a task needs to read it. */
public record FileSplit(LogLayout layout, @Nullable DateOrder order, LogFile.Slice slice)
    implements LogPart, Serializable {
  public long work() {
    return slice.work();
  }

  @Override
  public RequestReader open(
      Window window, Configuration hadoop, Tally tally, Consumer<Reject> rejects) {
    return new RequestReader(window, layout, order, slice.open(hadoop, tally), tally, rejects);
  }
}
