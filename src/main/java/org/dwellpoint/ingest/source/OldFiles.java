package org.dwellpoint.ingest.source;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.TimeSpan;
import org.dwellpoint.ingest.row.PathDate;
import org.dwellpoint.ingest.rules.RequestReader;
import org.dwellpoint.io.FileLister;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.job.Source;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Micros;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out those files and folders of one source that their paths date before the history.
 *
 * <p>A date in a path may be the day of the rows, the day of the export, or the first day of a week
 * or month. All three imply one thing: the rows end before the next date of the same series. A
 * series is the paths that differ only in their dates. So a path is left out only if that next date
 * is also before the history, with days to spare. A path dated after the history is always read,
 * since an export may hold rows of any earlier day.
 */
final class OldFiles implements FileLister.Pruner {
  /** Rows may run this far into the next date: by a time zone, a night shift or a late task. */
  private static final int SPARE_DAYS = 2;

  private static final int FILES_TRIED = 4;
  private static final int BATCHES_TRIED = 32;

  private final Source source;
  private final RunScope scope;
  private final LocalDate cutoff;

  /**
   * The oldest paths that are kept, each with the next date of its series. Their rows are tried by
   * {@link #holdsFor}.
   */
  private final NavigableMap<String, LocalDate> oldestKeptPaths = new TreeMap<>();

  private long skipped;
  private LocalDate first = LocalDate.MAX;
  private LocalDate last = LocalDate.MIN;

  private record Dated(String location, LocalDate day) {}

  OldFiles(Source source, RunScope scope) {
    this.source = source;
    this.scope = scope;
    cutoff =
        LocalDate.ofInstant(Micros.toInstant(TimeSpan.of(scope).start()), ZoneOffset.UTC)
            .minusDays(SPARE_DAYS);
  }

  @Override
  public Set<String> unwanted(String root, List<String> locations) {
    List<@Nullable DatedPath> dates =
        locations.parallelStream()
            .<@Nullable DatedPath>map(path -> date(path, Math.min(root.length(), path.length())))
            .toList();
    Map<String, List<Dated>> bySeries = new HashMap<>();
    boolean anyRecent = false;
    for (int i = 0; i < locations.size(); i++) {
      DatedPath date = dates.get(i);
      if (date != null) {
        bySeries
            .computeIfAbsent(date.series(), unused -> new ArrayList<>())
            .add(new Dated(locations.get(i), date.day()));
        anyRecent |= date.day().isAfter(cutoff);
      }
    }
    Set<String> old = new HashSet<>();
    // Where nothing is recent, the run will fail, and should say truly what the logs cover.
    if (anyRecent) {
      bySeries.values().forEach(series -> findOld(series, old));
    }
    return old;
  }

  /** Returns what was left out, in words. */
  Optional<String> note() {
    if (skipped == 0) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "logs: %,d %s in %s not read, being dated %s by path, before the history. read_all_files: true reads every file.",
            skipped,
            skipped == 1 ? "file or folder" : "files or folders",
            source.path() + (skipped == 1 ? " was" : " were"),
            first.equals(last) ? first : first + " to " + last));
  }

  /**
   * Returns whether some files that were kept bear out what was assumed of those left out. They do
   * not where the date is, say, that of an order whose tasks came a week later.
   */
  boolean holdsFor(List<InputFile> kept, Configuration hadoop) {
    if (skipped == 0) {
      return true;
    }
    List<Map.Entry<InputFile, LocalDate>> trials = new ArrayList<>();
    for (InputFile file : kept) {
      String path = file.display();
      Map.Entry<String, LocalDate> oldest = oldestKeptPaths.floorEntry(path);
      if (oldest != null && (path + "/").startsWith(oldest.getKey() + "/")) {
        trials.add(Map.entry(file, oldest.getValue()));
      }
    }
    return EvenSample.of(trials, FILES_TRIED).stream()
        .allMatch(
            trial -> endsBefore(trial.getKey(), trial.getValue().plusDays(SPARE_DAYS), hadoop));
  }

  private @Nullable DatedPath date(String path, int from) {
    Pattern given = source.dateFromPath();
    if (given == null) {
      return DatedPath.find(path, from);
    }
    Matcher found = given.matcher(path);
    LocalDate day =
        found.find() && found.start(1) >= from ? PathDate.day(source, path, Map.of()) : null;
    if (day == null) {
      return null;
    }
    // Where year, month and day are groups of their own, the date ends with the last of them.
    int end =
        PathDate.namesParts(given)
            ? Math.max(found.end("year"), Math.max(found.end("month"), found.end("day")))
            : found.end(1);
    return DatedPath.of(path, from, found.start(1), end, day);
  }

  private void findOld(List<Dated> series, Set<String> old) {
    LocalDate oldestKept = LocalDate.MIN;
    LocalDate next = LocalDate.MAX;
    for (Dated path : series) {
      if (path.day().isAfter(cutoff)) {
        next = path.day().isBefore(next) ? path.day() : next;
      } else if (path.day().isAfter(oldestKept)) {
        oldestKept = path.day();
      }
    }
    for (Dated path : series) {
      if (path.day().isBefore(oldestKept)) {
        old.add(path.location());
        skipped++;
        first = path.day().isBefore(first) ? path.day() : first;
        last = path.day().isAfter(last) ? path.day() : last;
      } else if (path.day().equals(oldestKept) && !next.equals(LocalDate.MAX)) {
        oldestKeptPaths.put(path.location(), next);
      }
    }
  }

  private boolean endsBefore(InputFile file, LocalDate day, Configuration hadoop) {
    // A file that cannot be read shows nothing here. The run reports it with the others.
    List<ReadableLog> logs =
        LogFiles.settle(
            List.of(LogFiles.describe(new LogFiles.Listed(0, source, file), hadoop)),
            problem -> {});
    RowTally tally = new RowTally(scope.warehouses());
    for (ReadableLog log : logs) {
      try (RequestReader reader = log.whole().open(scope, hadoop, tally, reject -> {})) {
        int batches = 0;
        while (batches < BATCHES_TRIED && reader.nextBatch() != null) {
          batches++;
        }
      } catch (DwellException e) {
        if (e.kind() == DwellException.Kind.FAILURE) {
          throw e;
        }
      }
    }
    return tally.last().orElse(Long.MIN_VALUE) < day.toEpochDay() * Micros.DAY;
  }
}
