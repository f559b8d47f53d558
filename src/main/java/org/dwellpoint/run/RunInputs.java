package org.dwellpoint.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.source.LogFiles;
import org.dwellpoint.ingest.source.LogListing;
import org.dwellpoint.io.HadoopSettings;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.tables.SiteTables;
import org.dwellpoint.job.tables.TableReading;
import org.dwellpoint.output.table.RunRow.Warning;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Site;

/** All of a job that can be read and checked before Spark starts. */
public record RunInputs(
    Instant started,
    Configuration hadoop,
    RunScope scope,
    List<TableReading> tables,
    List<LogFiles.Listed> files,
    List<Warning> warnings) {

  /** Reads the site's tables and finds the logs, reporting the faults of both at once. */
  public static RunInputs read(Job job, RunScope.Purpose purpose) {
    Instant started = Instant.now();
    Configuration hadoop = HadoopSettings.load();
    List<Warning> warnings = new ArrayList<>();
    List<DwellException> problems = new ArrayList<>();
    List<TableReading> tables = new ArrayList<>();
    RunScope scope = null;
    List<LogFiles.Listed> files = List.of();
    try {
      Site site =
          SiteTables.read(
              job,
              hadoop,
              message -> warnings.add(new Warning(null, "table", message)),
              tables::add);
      scope = RunScope.of(job, site, started, purpose);
    } catch (DwellException e) {
      problems.add(e);
    }
    try {
      LogListing logs = LogListing.of(job, scope, hadoop);
      files = logs.files();
      logs.missing().forEach(message -> warnings.add(new Warning(null, "missing_log", message)));
      logs.skipped().forEach(message -> warnings.add(new Warning(null, "skipped_files", message)));
    } catch (DwellException e) {
      problems.add(e);
    }
    if (scope == null || !problems.isEmpty()) {
      throw DwellException.all(problems);
    }
    return new RunInputs(started, hadoop, scope, List.copyOf(tables), files, List.copyOf(warnings));
  }
}
