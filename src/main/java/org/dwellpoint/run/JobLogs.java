package org.dwellpoint.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.source.LogPart;
import org.dwellpoint.job.Source;
import org.dwellpoint.run.table.TableLog;
import org.dwellpoint.scope.RunScope;

/** All the logs of a job: its files, and the sources that Spark reads as tables. */
final class JobLogs {
  private final RunScope scope;
  private final FileLogs files;
  private final List<TableLog> tables = new ArrayList<>();
  private final List<DwellException> problems = new ArrayList<>();

  JobLogs(RunInputs inputs, Supplier<Pipeline> started) {
    scope = inputs.scope();
    files = new FileLogs(inputs, started);
    for (Source source : scope.job().logs()) {
      if (source.table() != null) {
        try {
          tables.add(TableLog.open(() -> started.get().spark(), scope, source));
        } catch (DwellException e) {
          problems.add(e);
        }
      }
    }
    files.beside(tables.stream().map(TableLog::layout).toList());
  }

  FileLogs files() {
    return files;
  }

  /** Returns the tables that could be opened. */
  List<TableLog> tables() {
    return tables;
  }

  /** Hands the logs to some work, which may be started twice; see {@link FileLogs#read}. */
  <T> T read(Function<LogPartitions, T> work) {
    return explained(() -> files.read(logs -> work.apply(withTables(logs))));
  }

  /** Does the same after a look into every file, and so starts the work once. */
  <T> T readOnce(Function<LogPartitions, T> work) {
    return explained(() -> work.apply(withTables(files.requireReadable().spread())));
  }

  /** Returns some partitions together with the parts of one more log. */
  static LogPartitions add(
      LogPartitions logs, RunScope scope, LogLayout layout, JavaRDD<LogPart> parts) {
    return layout.needsOrder(scope)
        ? new LogPartitions(
            logs.counted(), logs.ordered().union(parts), logs.numbered() || layout.isNumbered())
        : new LogPartitions(logs.counted().union(parts), logs.ordered(), logs.numbered());
  }

  private LogPartitions withTables(LogPartitions ofFiles) {
    LogPartitions all = ofFiles;
    for (TableLog table : tables) {
      all = add(all, scope, table.layout(), table.parts());
    }
    return all;
  }

  private <T> T explained(Supplier<T> reading) {
    if (!problems.isEmpty()) {
      throw DwellException.all(problems);
    }
    try {
      return reading.get();
    } catch (DwellException e) {
      throw tables.isEmpty() ? e : TableLog.explain(tables, e);
    }
  }
}
