package org.dwellpoint.output.commit;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dwellpoint.io.ParallelRequests;
import org.dwellpoint.output.store.DailyTable;
import org.dwellpoint.output.store.OutputFailures;
import org.dwellpoint.output.store.OutputLayout;
import org.dwellpoint.output.store.OutputStore;
import org.dwellpoint.output.store.StoredFile;
import org.dwellpoint.output.table.TableNames;

/** Refuses an output that is not ours to change, before a run spends any time on it. */
final class OutputPreflight {
  /**
   * How many of the latest days are checked, beside the run's own. Nightly runs write those days,
   * and checking all would make a run slower as the output grows.
   */
  private static final int LATEST_DAYS = 14;

  private OutputPreflight() {}

  static void check(OutputStore store, Collection<LocalDate> days) throws IOException {
    for (String table :
        List.of(
            TableNames.SCHEDULE,
            TableNames.RULES,
            TableNames.BACKTEST,
            TableNames.SWEEP,
            TableNames.AISLES,
            TableNames.MODEL_CHECK,
            TableNames.RUNS,
            TableNames.REJECTS)) {
      OutputStore.Entry folder = store.find(table);
      if (folder != null && !folder.folder()) {
        throw OutputFailures.foreign(store.display(table));
      }
    }
    List<String> files =
        new ArrayList<>(
            List.of(
                OutputLayout.AISLES_FILE, OutputLayout.MODEL_CHECK_FILE, OutputLayout.SWEEP_FILE));
    for (DailyTable table : DailyTable.values()) {
      chosen(table.days(store), days).forEach(day -> files.add(table.file(day)));
    }
    // Every run leaves a record, so the latest one tells whether a newer release has been here.
    OutputLayout.files(store, TableNames.RUNS).stream()
        .max(Comparator.comparingLong(OutputStore.Entry::modified))
        .ifPresent(run -> files.add(run.path()));
    if (store.kind() == OutputStore.Kind.OBJECTS) {
      try (ParallelRequests requests = new ParallelRequests()) {
        requests.map(files, name -> requireKnownVersion(store, name));
      }
    } else {
      files.forEach(name -> requireKnownVersion(store, name));
    }
  }

  /** A damaged or foreign file passes, and stops only a run that goes on to replace it. */
  private static String requireKnownVersion(OutputStore store, String name) {
    try (StoredFile file = StoredFile.openIfSound(store, name)) {
      if (file != null && file.isNewer()) {
        throw file.refusal();
      }
    }
    return name;
  }

  private static List<LocalDate> chosen(List<LocalDate> stored, Collection<LocalDate> touched) {
    return IntStream.range(0, stored.size())
        .filter(i -> i >= stored.size() - LATEST_DAYS || touched.contains(stored.get(i)))
        .mapToObj(stored::get)
        .toList();
  }
}
