package org.dwellpoint.ingest.source;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.ingest.Reject;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.rules.RequestReader;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.scope.RunScope;
import org.jspecify.annotations.Nullable;

/** A slice of a log file, with all that a task needs to read it. */
public record FileSplit(LogLayout layout, @Nullable DateOrder order, LogFile.Slice slice)
    implements LogPart, LogPortion {
  @Override
  public long work() {
    return slice.work();
  }

  @Override
  public Iterator<LogPart> parts() {
    return List.<LogPart>of(this).iterator();
  }

  @Override
  public RequestReader open(
      RunScope scope, Configuration hadoop, RowTally tally, Consumer<Reject> rejects) {
    return new RequestReader(scope, layout, order, slice.open(hadoop, tally), tally, rejects);
  }
}
