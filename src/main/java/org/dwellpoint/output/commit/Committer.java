package org.dwellpoint.output.commit;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Objects;
import org.dwellpoint.DwellException;
import org.dwellpoint.output.store.BestEffort;
import org.dwellpoint.output.store.OutputFailures;
import org.dwellpoint.output.store.OutputLayout;
import org.dwellpoint.output.store.OutputStore;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.output.store.StoredFile;
import org.jspecify.annotations.Nullable;

/** Puts staged files where readers see them, each in one step where the file system has one. */
final class Committer {
  /**
   * Where an old file waits while it is replaced, on a file system that cannot do so in one step.
   */
  private static final String ASIDE = OutputLayout.WORK + "/replaced";

  private final OutputStore store;
  private final OutputLock lock;
  private final String folder;

  Committer(OutputStore store, OutputLock lock, String folder) {
    this.store = store;
    this.lock = lock;
    this.folder = folder;
  }

  /** Throws unless the file is ready, and its target is as it was when the file was written. */
  void check(StagedFile file, String target) throws IOException {
    if (!file.name().startsWith(folder + "/")) {
      throw new IllegalArgumentException(file.name() + " was staged by another run");
    }
    if (!store.exists(file.name())) {
      throw new FileNotFoundException(
          "the staged file " + store.display(file.name()) + " is missing");
    }
    String missing = firstMissingFolder(target);
    if (!Objects.equals(missing == null ? store.find(target) : null, file.replaces())) {
      requireLock();
      throw DwellException.data(
          store.display(target) + " changed while this run was preparing to replace it.",
          "Let only Dwellpoint write to its tables, and run again. The file was left as it is.");
    }
  }

  void publish(StagedFile file, String target) throws IOException {
    String missing = firstMissingFolder(target);
    if (missing != null) {
      // A new folder appears with its file already in it, because an empty one trips up readers.
      String newFolder = OutputLayout.stagedName(folder);
      String nested = newFolder + target.substring(missing.length());
      store.makeFolder(nested.substring(0, nested.lastIndexOf('/')));
      store.move(file.name(), nested);
      requireLock();
      store.move(newFolder, missing);
      return;
    }
    requireLock();
    if (file.replaces() == null) {
      store.move(file.name(), target);
    } else if (store.kind() == OutputStore.Kind.OTHER) {
      replaceInSteps(file.name(), target);
    } else {
      store.replace(file.name(), target);
    }
  }

  void requireLock() throws IOException {
    if (!lock.isHeld()) {
      throw OutputFailures.displaced(store);
    }
  }

  /** Ends any replacement that was cut short: by the old file if the new one did not arrive. */
  void recover() throws IOException {
    for (OutputStore.Entry old : store.list(ASIDE)) {
      String target = old.name().replace('~', '/');
      if (target.contains("/") && StoredFile.isOurs(store, old.path())) {
        requireLock();
        if (store.exists(target)) {
          store.delete(old.path());
        } else {
          store.makeFolder(target.substring(0, target.lastIndexOf('/')));
          store.move(old.path(), target);
        }
      }
    }
  }

  private void replaceInSteps(String staged, String target) throws IOException {
    String aside = ASIDE + "/" + target.replace('/', '~');
    store.makeFolder(ASIDE);
    try {
      store.move(target, aside);
      store.move(staged, target);
    } catch (IOException e) {
      BestEffort.run(this::recover);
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
}
