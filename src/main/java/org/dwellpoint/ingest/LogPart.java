package org.dwellpoint.ingest;

import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;

/** Some rows of a log, which one task reads from first to last. */
public interface LogPart {
  RequestReader open(Window window, Configuration hadoop, Tally tally, Consumer<Reject> rejects);
}
