package org.dwellpoint.ingest.source;

import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.ingest.Reject;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.rules.RequestReader;
import org.dwellpoint.scope.RunScope;

/** Some rows of a log, which one task reads from first to last. */
public interface LogPart {
  RequestReader open(
      RunScope scope, Configuration hadoop, RowTally tally, Consumer<Reject> rejects);
}
