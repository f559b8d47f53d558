package org.dwellpoint.ingest.source;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.source.LogFiles.Described;
import org.dwellpoint.ingest.source.LogFiles.Listed;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.scope.RunScope;

/**
 * Looks into no more files than a run must before its tasks start. Those are the large files, which
 * may have to be cut, and a few of each source's small ones. If the few agree, the others are left
 * to the tasks as {@link SmallFiles}; if not, all files of that source are looked into.
 */
public final class LogSample {
  private static final int FILES_SAMPLED = 16;

  /** A task holds a small file in memory whole, and never shares it with another task. */
  private static final long SMALL_BYTES = 16 << 20;

  private final List<Described> described = new ArrayList<>();
  private final List<SmallFiles> unseen = new ArrayList<>();

  /** Takes the sample, with the given way to look into files. */
  public LogSample(
      List<Listed> files, RunScope scope, Function<List<Listed>, List<Described>> describe) {
    Map<Integer, List<Listed>> small =
        files.stream()
            .filter(listed -> listed.file().length() <= SMALL_BYTES)
            .collect(Collectors.groupingBy(Listed::number, TreeMap::new, Collectors.toList()));
    small.values().removeIf(ofSource -> ofSource.size() <= 2 * FILES_SAMPLED);
    Set<String> left = new HashSet<>();
    for (List<Listed> ofSource : small.values()) {
      ofSource.forEach(listed -> left.add(listed.file().path()));
      EvenSample.of(ofSource, FILES_SAMPLED).forEach(listed -> left.remove(listed.file().path()));
    }
    described.addAll(
        describe.apply(
            files.stream().filter(listed -> !left.contains(listed.file().path())).toList()));
    List<Listed> unlike = new ArrayList<>();
    small.forEach(
        (source, ofSource) -> {
          List<Listed> rest =
              ofSource.stream().filter(listed -> left.contains(listed.file().path())).toList();
          if (!leaveToTasks(source, rest, scope)) {
            unlike.addAll(rest);
          }
        });
    described.addAll(describe.apply(unlike));
  }

  /** Returns the files that were looked into. */
  public List<Described> described() {
    return described;
  }

  /** Returns whether every file was looked into. */
  public boolean isComplete() {
    return unseen.isEmpty();
  }

  /** Returns the effort of reading the other files, as {@link LogPortion#work} counts it. */
  public long unseenWork() {
    return unseen.stream().mapToLong(SmallFiles::work).sum();
  }

  /**
   * Returns the other files in portions of about the given work. Neighbours stay together, as they
   * are the most likely to be written alike.
   */
  public List<LogPortion> unseen(long work, boolean numbered) {
    List<LogPortion> portions = new ArrayList<>();
    for (SmallFiles all : unseen) {
      List<InputFile> files = all.files();
      for (int from = 0, to = 0; from < files.size(); from = to) {
        for (long sum = 0; to < files.size() && sum < work; to++) {
          sum += SmallFiles.work(files.get(to));
        }
        portions.add(
            new SmallFiles(
                all.layout(), all.order(), numbered, List.copyOf(files.subList(from, to))));
      }
    }
    return portions;
  }

  private boolean leaveToTasks(int source, List<Listed> rest, RunScope scope) {
    List<LogLayout> layouts = new ArrayList<>();
    Set<DateOrder> orders = new HashSet<>();
    for (Described one : described) {
      LogFile file = one.file();
      if (one.source() == source && file != null) {
        layouts.add(file.layout());
        orders.addAll(one.dates().orders());
      }
    }
    if (layouts.stream().map(layout -> layout.needsOrder(scope)).distinct().count() != 1
        || orders.size() > 1) {
      return false;
    }
    LogLayout layout = layouts.get(0);
    DateOrder order = orders.isEmpty() ? layout.source().dateOrder() : orders.iterator().next();
    return unseen.add(
        new SmallFiles(layout, order, false, rest.stream().map(Listed::file).toList()));
  }
}
