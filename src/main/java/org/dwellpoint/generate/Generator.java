package org.dwellpoint.generate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.dwellpoint.DwellException;

/** Writes a synthetic site into a folder. The same settings give the same bytes. */
public final class Generator {
  private Generator() {}

  /**
   * Writes the log, the tables, the truth and a job file, and replaces nothing.
   *
   * @param progress told the rows so far, from time to time
   * @return the number of log rows
   */
  public static long write(GeneratorSettings settings, Path folder, LongConsumer progress) {
    refuseToReplace(folder);
    StableRandom random = new StableRandom(settings.seed());
    List<SyntheticSite.Member> members = SyntheticSite.of(settings, random.fork());
    LogFormat<?> format =
        switch (settings.format()) {
          case CSV -> new CsvLogFormat(members, settings.full());
          case PARQUET -> new ParquetLogFormat(members, settings.full());
        };
    try {
      Path logs = Files.createDirectories(folder.resolve(SiteFiles.LOGS));
      long rows =
          new LogWriter<>(settings, members, random, format, progress)
              .write(logs, Runtime.getRuntime().availableProcessors());
      // The job file comes last, so that an interrupted run leaves nothing that looks complete.
      new SiteFiles(settings, members, folder).write();
      return rows;
    } catch (IOException e) {
      throw DwellException.of(
          DwellException.Kind.FAILURE,
          "Cannot write to " + folder + ": " + e.getMessage() + ".",
          "Give --output a folder that you may write to, on a disk with room.",
          e);
    }
  }

  /** Returns the job file that {@link #write} leaves in a folder. */
  public static Path job(Path folder) {
    return folder.resolve(SiteFiles.JOB);
  }

  private static void refuseToReplace(Path folder) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw DwellException.configuration(
          folder + " is a file.", "Give --output a new or empty folder.");
    }
    List<String> taken =
        Stream.of(
                SiteFiles.LOGS,
                SiteFiles.AISLES,
                SiteFiles.PORTS,
                SiteFiles.SHIFTS,
                SiteFiles.CALENDAR,
                SiteFiles.TRUTH,
                SiteFiles.JOB)
            .filter(name -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
            .toList();
    if (!taken.isEmpty()) {
      throw DwellException.configuration(
          folder + " already has " + String.join(", ", taken) + ".",
          "Give --output a new or empty folder: nothing is ever overwritten.");
    }
  }
}
