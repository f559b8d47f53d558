package org.dwellpoint.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.LogFiles;
import org.dwellpoint.ingest.Window;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.SiteTables;
import org.dwellpoint.job.TableReading;
import org.dwellpoint.publish.RunRow.Warning;
import org.dwellpoint.site.Site;

/** All of a job that can be read and checked before Spark starts. */
public record Inputs(
    Instant started,
    Configuration hadoop,
    Window window,
    List<TableReading> tables,
    List<LogFiles.Listed> files,
    List<Warning> warnings) {

  /** Reads the site's tables and finds the logs, reporting the faults of both at once. */
  public static Inputs read(Job job, Window.Purpose purpose) {
    Instant started = Instant.now();
    Configuration hadoop = Engine.hadoop();
    List<Warning> warnings = new ArrayList<>();
    List<DwellException> problems = new ArrayList<>();
    List<TableReading> tables = new ArrayList<>();
    Site site = new Site(List.of());
    List<LogFiles.Listed> files = List.of();
    try {
      site =
          SiteTables.read(
              job,
              hadoop,
              message -> warnings.add(new Warning(null, "table", message)),
              tables::add);
    } catch (DwellException e) {
      problems.add(e);
    }
    try {
      files =
          LogFiles.list(
              job, hadoop, message -> warnings.add(new Warning(null, "missing_log", message)));
    } catch (DwellException e) {
      problems.add(e);
    }
    if (!problems.isEmpty()) {
      throw DwellException.all(problems);
    }
    Window window = Window.of(job, site, started, purpose);
    return new Inputs(started, hadoop, window, List.copyOf(tables), files, List.copyOf(warnings));
  }
}
