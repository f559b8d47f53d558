package org.dwellpoint.ingest.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.io.FileLister;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.csv.CsvDialect;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.Source;
import org.dwellpoint.text.HeaderMatcher;
import org.jspecify.annotations.Nullable;

/** Finds a job's log files, and works out how each is to be read. */
public final class LogFiles {
  private LogFiles() {}

  /** A file of the job's source with the given number. */
  public record Listed(int number, Source source, InputFile file) implements Serializable {}

  /** What a look into a file found: the log, a problem, or neither if the file is empty. */
  public record Described(
      int source, @Nullable LogFile file, DateOrderEvidence dates, @Nullable DwellException problem)
      implements Serializable {}

  /**
   * Returns each file once. A folder or glob with no files is only a warning while another source
   * has some, since one site's failed export must not stop the plans of all.
   */
  public static List<Listed> list(Job job, Configuration hadoop, Consumer<String> warnings) {
    List<Listed> listed = new ArrayList<>();
    List<DwellException> problems = new ArrayList<>();
    List<String> empty = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int number = 0; number < job.logs().size(); number++) {
      Source source = job.logs().get(number);
      if (source.table() != null) {
        continue;
      }
      List<InputFile> files =
          InputFile.list(source.path(), hadoop).stream()
              .filter(file -> file.display().equals(source.path()) || !belongsTo(job, source, file))
              .toList();
      if (files.isEmpty()) {
        empty.add(source.path());
      }
      for (InputFile file : files) {
        if (seen.add(file.path())) {
          listed.add(new Listed(number, source, file));
        }
      }
    }
    for (String path : empty) {
      boolean alone = listed.isEmpty() && job.logs().stream().allMatch(log -> log.table() == null);
      if (alone || !FileLister.existsOrIsGlob(path, hadoop)) {
        problems.add(
            DwellException.configuration(
                "logs: there is no file at " + path + ".",
                "Give a file, a folder or a glob. A path in the job file is relative to that file."));
      } else {
        warnings.accept("logs: there is no file at " + path + ".");
      }
    }
    if (!problems.isEmpty()) {
      throw DwellException.all(problems);
    }
    return listed;
  }

  public static Described describe(Listed listed, Configuration hadoop) {
    try {
      LogFile log = open(listed.file(), listed.source(), hadoop);
      return new Described(
          listed.number(),
          log,
          log == null ? DateOrderEvidence.NONE : DateOrderEvidence.of(log, hadoop),
          null);
    } catch (DwellException e) {
      return new Described(listed.number(), null, DateOrderEvidence.NONE, e);
    }
  }

  /**
   * Returns the files that can be read, and reports the rest. A file whose own dates leave the
   * order of day and month open takes it from the other files of its source, if they agree.
   */
  public static List<ReadableLog> settle(
      List<Described> described, Consumer<DwellException> problems) {
    Map<Integer, Set<DateOrder>> ordersBySource =
        described.stream()
            .collect(
                Collectors.groupingBy(
                    Described::source,
                    Collectors.flatMapping(
                        one -> one.dates().orders().stream(), Collectors.toSet())));
    List<ReadableLog> logs = new ArrayList<>();
    for (Described one : described) {
      LogFile file = one.file();
      DwellException problem = one.problem();
      if (problem != null) {
        problems.accept(problem);
      } else if (file != null) {
        try {
          logs.add(
              new ReadableLog(
                  file,
                  one.dates()
                      .settle(file.layout(), ordersBySource.getOrDefault(one.source(), Set.of()))));
        } catch (DwellException e) {
          problems.accept(e);
        }
      }
    }
    return logs;
  }

  /** A folder or glob of logs may well take in the job's own tables and output. */
  private static boolean belongsTo(Job job, Source source, InputFile file) {
    String name = file.display();
    return Stream.of(job.aisles(), job.ports(), job.shifts(), job.zones()).anyMatch(name::equals)
        || (name.startsWith(job.output() + "/")
            && !(source.path() + "/").startsWith(job.output() + "/"));
  }

  private static @Nullable LogFile open(InputFile file, Source source, Configuration hadoop) {
    return switch (file.kind(hadoop)) {
      case EMPTY -> {
        // A writer that died early leaves no bytes. An empty CSV file is merely a quiet hour.
        if (file.path().matches("(?i).*\\.(parquet|gz)")) {
          throw DwellException.data(
              file.display() + " is truncated: it has no bytes.",
              "Copy or export it again, or remove it.");
        }
        yield null;
      }
      case PARQUET -> ParquetLogFile.of(file, source, hadoop);
      case XLSX ->
          throw DwellException.data(
              file.display() + " is a workbook, and a log must be CSV or Parquet.",
              "Save the sheet as CSV.");
      case TEXT, GZIP -> {
        CsvDialect dialect =
            CsvDialect.detect(
                file,
                hadoop,
                source.hints(),
                HeaderMatcher.known(List.of(LogField.values()), source.columns().values()));
        yield dialect == null
            ? null
            : new CsvLogFile(
                file,
                LogLayout.of(file.display(), source, dialect.header(), file.partitions()),
                dialect);
      }
    };
  }
}
