package org.dwellpoint.publish;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Refuses an output that is not ours to change, before a run spends any time on it. */
final class Preflight {
  /**
   * Nightly runs replace the latest days. Reading only those keeps an old output as quick as a new.
   */
  private static final int LATEST_DAYS = 14;

  private Preflight() {}

  static void check(Store store, Collection<LocalDate> days) throws IOException {
    for (String table :
        List.of(
            Layout.SCHEDULE,
            Layout.BACKTEST,
            Layout.SWEEP,
            Layout.AISLES,
            Layout.RUNS,
            Layout.REJECTS)) {
      Store.Entry folder = store.find(table);
      if (folder != null && !folder.folder()) {
        throw Failures.foreign(store.display(table));
      }
    }
    List<String> files = new ArrayList<>(List.of(Layout.AISLES_FILE, Layout.SWEEP_FILE));
    chosen(Layout.scheduleDays(store), days).forEach(day -> files.add(Layout.schedule(day)));
    chosen(Layout.backtestDays(store), days).forEach(day -> files.add(Layout.backtest(day)));
    // Every run leaves a record, so the latest one tells whether a newer release has been here.
    Layout.files(store, Layout.RUNS).stream()
        .max(Comparator.comparingLong(Store.Entry::modified))
        .ifPresent(run -> files.add(run.path()));
    for (String name : files) {
      // A damaged or foreign file stops only a run that goes on to replace it.
      try (StoredFile file = StoredFile.openIfReadable(store, name)) {
        if (file != null && file.isNewer()) {
          throw file.refusal();
        }
      }
    }
  }

  private static List<LocalDate> chosen(List<LocalDate> stored, Collection<LocalDate> touched) {
    return IntStream.range(0, stored.size())
        .filter(i -> i >= stored.size() - LATEST_DAYS || touched.contains(stored.get(i)))
        .mapToObj(stored::get)
        .toList();
  }
}
