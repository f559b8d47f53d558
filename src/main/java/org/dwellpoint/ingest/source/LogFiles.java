package org.dwellpoint.ingest.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.Fault;
import org.dwellpoint.io.FileKind;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.Source;
import org.jspecify.annotations.Nullable;

/** Works out how each of a job's log files is to be read. */
public final class LogFiles {
  private LogFiles() {}

  /** A file of the job's source with the given number. */
  public record Listed(int number, Source source, InputFile file) implements Serializable {}

  /** What a look into a file found: the log, a problem, or neither if the file is empty. */
  public record Described(
      int source, @Nullable LogFile file, DateOrderEvidence dates, @Nullable DwellException problem)
      implements Serializable {}

  /** Returns all of a job's log files, however old; see {@link LogListing}. */
  public static List<Listed> list(Job job, Configuration hadoop, Consumer<String> warnings) {
    LogListing listing = LogListing.of(job, null, hadoop);
    listing.missing().forEach(warnings);
    return listing.files();
  }

  /** Looks into a file. Only a failure of the storage is thrown, so that a task is tried again. */
  public static Described describe(Listed listed, Configuration hadoop) {
    try {
      LogFile log = open(listed.file(), listed.source(), hadoop);
      return new Described(
          listed.number(),
          log,
          log == null ? DateOrderEvidence.NONE : DateOrderEvidence.of(log, hadoop),
          null);
    } catch (DwellException e) {
      if (e.kind() == DwellException.Kind.FAILURE) {
        throw e;
      }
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
    Set<Integer> sourcesWithLogs =
        described.stream()
            .filter(one -> one.file() != null)
            .map(Described::source)
            .collect(Collectors.toSet());
    List<ReadableLog> logs = new ArrayList<>();
    for (Described one : described) {
      LogFile file = one.file();
      DwellException problem = one.problem();
      if (problem != null) {
        problems.accept(sourcesWithLogs.contains(one.source()) ? mayBeNoLog(problem) : problem);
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

  /** Adds the advice for a file that cannot be read, although others beside it can. */
  private static DwellException mayBeNoLog(DwellException problem) {
    String advice = " If this file is no log, move it, or name the logs by a glob such as *.csv.";
    List<Fault> faults =
        problem.faults().stream()
            .map(fault -> new Fault(fault.place(), fault.cause(), fault.fix() + advice))
            .toList();
    return DwellException.of(problem.kind(), faults, problem.getCause());
  }

  /** Returns a file's kind, unless no log can be of that kind. */
  static FileKind requireLog(InputFile file, FileKind kind) {
    if (kind == FileKind.XLSX) {
      throw DwellException.data(
          file.display() + " is a workbook, and a log must be CSV or Parquet.",
          "Save the sheet as CSV.");
    }
    // A writer that died early leaves no bytes. An empty CSV file is merely a quiet hour.
    if (kind == FileKind.EMPTY && file.path().matches("(?i).*\\.(parquet|gz)")) {
      throw DwellException.data(
          file.display() + " is truncated: it has no bytes.",
          "Copy or export it again, or remove it.");
    }
    return kind;
  }

  private static @Nullable LogFile open(InputFile file, Source source, Configuration hadoop) {
    FileKind kind = requireLog(file, file.kind(hadoop));
    if (kind == FileKind.PARQUET) {
      return ParquetLogFile.of(file, source, hadoop);
    }
    return kind == FileKind.EMPTY ? null : CsvLogFile.of(file, source, hadoop);
  }
}
