package org.dwellpoint.output.commit;

import java.io.IOException;
import org.dwellpoint.output.store.BestEffort;
import org.dwellpoint.output.store.OutputFailures;
import org.dwellpoint.output.store.OutputLayout;
import org.dwellpoint.output.store.OutputStore;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.output.store.StoredFile;
import org.jspecify.annotations.Nullable;

/**
 * Publishes by renaming: in one step on a local disk and on HDFS, and elsewhere in two, with the
 * old file kept aside in between.
 */
final class RenamingReplacer implements FileReplacer {
  private final OutputStore store;
  private final OutputLock lock;
  private final String stagingFolder;

  RenamingReplacer(OutputStore store, OutputLock lock, String stagingFolder) {
    this.store = store;
    this.lock = lock;
    this.stagingFolder = stagingFolder;
  }

  /** Ends any replacement that was cut short: by the old file if the new one did not arrive. */
  static void recover(OutputStore store, OutputLock lock) throws IOException {
    for (OutputStore.Entry old : store.list(OutputLayout.REPLACED)) {
      String target = old.name().replace('~', '/');
      if (!target.contains("/")) {
        continue;
      }
      boolean ours = StoredFile.isOurs(store, old.path());
      lock.require(store);
      if (store.exists(target)) {
        if (ours) {
          store.delete(old.path());
        }
      } else if (ours) {
        store.makeFolder(parent(target));
        store.move(old.path(), target);
      } else {
        // It may be the only copy of other warehouses' rows, so going on would hide their loss.
        throw OutputFailures.damaged(
            store.display(old.path()), new IOException("it should hold the rows of " + target));
      }
    }
  }

  @Override
  public void requireRoom(String target) throws IOException {
    firstMissingFolder(target);
  }

  @Override
  public void publish(StagedFile file, String target) throws IOException {
    String missing = firstMissingFolder(target);
    if (missing != null) {
      // A new folder appears with its file already in it, because an empty one trips up readers.
      String newFolder = OutputLayout.stagedName(stagingFolder);
      String inside = newFolder + target.substring(missing.length());
      store.makeFolder(parent(inside));
      store.move(file.name(), inside);
      lock.require(store);
      store.move(newFolder, missing);
      return;
    }
    lock.require(store);
    if (file.replaces() == null) {
      store.move(file.name(), target);
    } else if (store.kind() == OutputStore.Kind.OTHER) {
      replaceInSteps(file.name(), target);
    } else {
      store.replace(file.name(), target);
    }
  }

  @Override
  public @Nullable String lostPromises() {
    return store.kind() == OutputStore.Kind.OTHER
        ? "Dwellpoint knows no way to replace a file in one step on "
            + store.display("")
            + ". Other readers can find a day missing while it is replaced, or after a crash until the next run, and a run that stalls can overwrite a newer one."
        : null;
  }

  private void replaceInSteps(String staged, String target) throws IOException {
    String aside = OutputLayout.replaced(target);
    store.makeFolder(OutputLayout.REPLACED);
    try {
      store.move(target, aside);
      store.move(staged, target);
    } catch (IOException e) {
      BestEffort.run(() -> recover(store, lock));
      throw e;
    }
    store.delete(aside);
  }

  private @Nullable String firstMissingFolder(String target) throws IOException {
    for (int end = target.indexOf('/'); end >= 0; end = target.indexOf('/', end + 1)) {
      OutputStore.Entry entry = store.find(target.substring(0, end));
      if (entry == null) {
        return target.substring(0, end);
      }
      if (!entry.folder()) {
        throw OutputFailures.foreign(store.display(entry.path()));
      }
    }
    return null;
  }

  private static String parent(String name) {
    return name.substring(0, name.lastIndexOf('/'));
  }
}
