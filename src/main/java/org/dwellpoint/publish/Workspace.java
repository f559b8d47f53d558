package org.dwellpoint.publish;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One run's staging folder. It outlives the run only if the run could not tidy up. */
final class Workspace {
  private static final String ROOT = Layout.WORK + "/staging";
  private static final String MARKER = "/run.txt";
  private static final Pattern FOLDER =
      Pattern.compile("(" + Layout.RUN_ID + ")\\." + Layout.TOKEN);
  private static final Pattern STAGED = Pattern.compile(Layout.TOKEN + "\\.staged");

  private final Store store;
  private final String folder;
  private final String runId;

  private Workspace(Store store, String folder, String runId) {
    this.store = store;
    this.folder = folder;
    this.runId = runId;
  }

  static Workspace of(Store store, String runId) {
    return new Workspace(store, ROOT + "/" + runId + "." + Layout.token(), runId);
  }

  /** Returns the folders that earlier runs left. Only the holder of the lock may ask. */
  static List<Workspace> abandoned(Store store) throws IOException {
    List<Workspace> found = new ArrayList<>();
    for (Store.Entry entry : store.list(ROOT)) {
      Matcher name = FOLDER.matcher(entry.name());
      if (entry.folder() && name.matches()) {
        found.add(new Workspace(store, entry.path(), name.group(1)));
      }
    }
    return found;
  }

  /** Returns a fresh name for a staged file or folder. No glob for Parquet files matches it. */
  static String newName(String folder) {
    return folder + "/" + Layout.token() + ".staged";
  }

  String folder() {
    return folder;
  }

  void create(Holder holder) throws IOException {
    store.makeFolder(folder);
    holder.write(store, folder + MARKER);
  }

  /** Returns the record of the run as one that died; null if it left no marker. */
  @Nullable RunRow obituary() throws IOException {
    Store.Entry marker = marker();
    if (marker == null) {
      return null;
    }
    Instant started = Instant.ofEpochMilli(marker.modified());
    Holder holder = Holder.parse(Holder.readText(store, marker.path()));
    if (holder == null || !holder.runId().equals(runId)) {
      holder = new Holder(runId, "unknown", "unknown", "unknown", "unknown", started);
    }
    return holder.failed(
        Instant.ofEpochMilli(
            store.list(folder).stream().mapToLong(Store.Entry::modified).max().orElse(0)));
  }

  /**
   * Deletes the staged files. This is also the fence: a run that has stalled and lost its lock has
   * nothing left to rename.
   */
  void clear() throws IOException {
    for (Store.Entry entry : store.list(folder)) {
      if (STAGED.matcher(entry.name()).matches()) {
        if (entry.folder()) {
          // Were it emptied in place, a stalled run could still publish it, empty.
          String taken = newName(folder);
          store.move(entry.path(), taken);
          clearNest(taken);
        } else {
          store.delete(entry.path());
        }
      }
    }
  }

  /** Deletes the marker, which says that the run is still to be recorded, and then the folder. */
  void remove() throws IOException {
    if (marker() != null) {
      store.delete(folder + MARKER);
    }
    store.deleteIfEmpty(folder);
  }

  private Store.@Nullable Entry marker() throws IOException {
    Store.Entry marker = store.find(folder + MARKER);
    return marker != null
            && !marker.folder()
            && Holder.isOurs(Holder.readText(store, marker.path()))
        ? marker
        : null;
  }

  /** Clears a folder that was built to be published whole. Its file has its final name already. */
  private void clearNest(String nest) throws IOException {
    for (Store.Entry entry : store.list(nest)) {
      if (entry.folder()) {
        clearNest(entry.path());
      } else if (StoredFile.isOurs(store, entry.path())) {
        store.delete(entry.path());
      }
    }
    store.deleteIfEmpty(nest);
  }
}
