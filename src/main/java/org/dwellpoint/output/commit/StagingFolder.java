package org.dwellpoint.output.commit;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dwellpoint.output.store.OutputLayout;
import org.dwellpoint.output.store.OutputStore;
import org.dwellpoint.output.store.StoredFile;
import org.dwellpoint.output.table.RunRow;
import org.jspecify.annotations.Nullable;

/** One run's staging folder. It outlives the run only if the run could not tidy up. */
final class StagingFolder {
  private static final String ROOT = OutputLayout.WORK + "/staging";
  private static final Pattern FOLDER =
      Pattern.compile("(" + OutputLayout.RUN_ID + ")\\." + OutputLayout.TOKEN);
  private static final Pattern STAGED = Pattern.compile(OutputLayout.TOKEN + "\\.staged");

  private final OutputStore store;
  private final String folder;
  private final String runId;

  private StagingFolder(OutputStore store, String folder, String runId) {
    this.store = store;
    this.folder = folder;
    this.runId = runId;
  }

  static StagingFolder of(OutputStore store, String runId) {
    return new StagingFolder(store, ROOT + "/" + runId + "." + OutputLayout.token(), runId);
  }

  /** Returns the folders that earlier runs left. Only the holder of the lock may ask. */
  static List<StagingFolder> abandoned(OutputStore store) throws IOException {
    List<StagingFolder> found = new ArrayList<>();
    for (OutputStore.Entry entry : store.list(ROOT)) {
      Matcher name = FOLDER.matcher(entry.name());
      if (entry.folder() && name.matches()) {
        found.add(new StagingFolder(store, entry.path(), name.group(1)));
      }
    }
    return found;
  }

  String folder() {
    return folder;
  }

  void create(LockOwner owner) throws IOException {
    store.makeFolder(folder);
    owner.write(store, markerName());
  }

  /** Returns the file that names the folder's run, and says that it is still to be recorded. */
  String markerName() {
    return folder + "/run.txt";
  }

  /** Returns the record of the run as one that died; null if it left no marker. */
  @Nullable RunRow failedRunRow() throws IOException {
    OutputStore.Entry marker = marker();
    if (marker == null) {
      return null;
    }
    Instant started = Instant.ofEpochMilli(marker.modified());
    LockOwner owner = LockOwner.parse(LockOwner.readText(store, marker.path()));
    if (owner == null || !owner.runId().equals(runId)) {
      owner = new LockOwner(runId, "unknown", "unknown", "unknown", "unknown", started);
    }
    return owner.failed(
        Instant.ofEpochMilli(
            store.list(folder).stream().mapToLong(OutputStore.Entry::modified).max().orElse(0)));
  }

  /**
   * Deletes the staged files. That also stops a run that has stalled and lost its lock: it has
   * nothing left to rename.
   */
  void clear() throws IOException {
    for (OutputStore.Entry entry : store.list(folder)) {
      if (STAGED.matcher(entry.name()).matches()) {
        if (entry.folder()) {
          // Were it emptied in place, a stalled run could still publish it, empty.
          String taken = OutputLayout.stagedName(folder);
          store.move(entry.path(), taken);
          clearNewFolder(taken);
        } else {
          store.delete(entry.path());
        }
      }
    }
  }

  /** Deletes the marker, and then the folder. */
  void remove() throws IOException {
    if (marker() != null) {
      store.delete(markerName());
    }
    store.deleteIfEmpty(folder);
  }

  private OutputStore.@Nullable Entry marker() throws IOException {
    OutputStore.Entry marker = store.find(markerName());
    return marker != null
            && !marker.folder()
            && LockOwner.isOurs(LockOwner.readText(store, marker.path()))
        ? marker
        : null;
  }

  /** Clears a folder that was built to be published whole. Its file has its final name already. */
  private void clearNewFolder(String newFolder) throws IOException {
    for (OutputStore.Entry entry : store.list(newFolder)) {
      if (entry.folder()) {
        clearNewFolder(entry.path());
      } else if (StoredFile.isOurs(store, entry.path())) {
        store.delete(entry.path());
      }
    }
    store.deleteIfEmpty(newFolder);
  }
}
