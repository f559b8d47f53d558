package org.dwellpoint.ingest.source;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.FileLister;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.SideFiles;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.Source;
import org.dwellpoint.scope.RunScope;
import org.jspecify.annotations.Nullable;

/**
 * A job's log files, each once.
 *
 * @param missing a message for each folder or glob that has no file
 * @param skipped a message for each source whose old files were left out
 */
public record LogListing(List<LogFiles.Listed> files, List<String> missing, List<String> skipped) {
  /**
   * Lists the logs. A folder or glob with no files is no error while another source has some, since
   * one site's failed export must not stop the plans of all.
   *
   * @param scope if given, files that are dated before its history are left out
   */
  public static LogListing of(Job job, @Nullable RunScope scope, Configuration hadoop) {
    LogListing listing = new LogListing(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    OwnFiles own = new OwnFiles(job, hadoop);
    List<String> empty = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    boolean anyTable = false;
    for (int number = 0; number < job.logs().size(); number++) {
      Source source = job.logs().get(number);
      if (source.table() != null) {
        anyTable = true;
        continue;
      }
      List<InputFile> files = listing.filesOf(source, own, scope, hadoop);
      if (files.isEmpty()) {
        empty.add(source.path());
      }
      for (InputFile file : files) {
        if (seen.add(file.path())) {
          listing.files.add(new LogFiles.Listed(number, source, file));
        }
      }
    }
    List<DwellException> problems = new ArrayList<>();
    for (String path : empty) {
      String problem = "there is no file at " + path + ".";
      if ((anyTable || !listing.files.isEmpty()) && FileLister.existsOrIsGlob(path, hadoop)) {
        listing.missing.add("logs: " + problem);
      } else {
        problems.add(
            DwellException.configuration(
                "logs",
                problem,
                "Give a file, a folder or a glob. A path in the job file is relative to that file."));
      }
    }
    if (!problems.isEmpty()) {
      throw DwellException.all(problems);
    }
    return listing;
  }

  private List<InputFile> filesOf(
      Source source, OwnFiles own, @Nullable RunScope scope, Configuration hadoop) {
    if (scope != null && !source.readAllFiles()) {
      OldFiles old = new OldFiles(source, scope);
      List<InputFile> recent = list(source, own, old, hadoop);
      if (old.holdsFor(recent, hadoop)) {
        old.note().ifPresent(skipped::add);
        return recent;
      }
    }
    return list(source, own, FileLister.Pruner.NONE, hadoop);
  }

  private static List<InputFile> list(
      Source source, OwnFiles own, FileLister.Pruner old, Configuration hadoop) {
    return SideFiles.dropFrom(
        FileLister.list(
            source.path(),
            hadoop,
            (root, locations) -> {
              Set<String> unwanted = new HashSet<>(old.unwanted(root, locations));
              locations.stream().filter(own::contains).forEach(unwanted::add);
              return unwanted;
            }));
  }
}
