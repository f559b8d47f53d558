package org.dwellpoint.output.commit;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.dwellpoint.output.store.LocalDisk;
import org.dwellpoint.output.store.OutputFailures;
import org.dwellpoint.output.store.OutputLayout;
import org.dwellpoint.output.store.OutputStore;
import org.jspecify.annotations.Nullable;

/** The operating system's lock on a file, which ends with the process however that ends. */
final class LocalLock implements OutputLock {
  private static final String NAME = OutputLayout.WORK + "/lock";

  // A killed process keeps its locks for the moment that the kernel takes to clear it away.
  private static final int TRIES = 20;
  private static final long PAUSE_MILLIS = 50;

  /**
   * Files that another run in this process had locked when we opened them. POSIX drops a process's
   * lock when any of its descriptors of the file is closed, so these stay open and are used again.
   * That also protects a holder that another class loader loaded.
   */
  private static final Map<Object, RandomAccessFile> SPARE = new HashMap<>();

  private final java.nio.file.Path path;
  private final Object identity;
  private final RandomAccessFile file;
  private final FileLock lock;

  private LocalLock(
      java.nio.file.Path path, Object identity, RandomAccessFile file, FileLock lock) {
    this.path = path;
    this.identity = identity;
    this.file = file;
    this.lock = lock;
  }

  static LocalLock acquire(OutputStore store, LockOwner owner) throws IOException {
    store.makeFolder(OutputLayout.WORK);
    for (int tries = 1; ; tries++) {
      LocalLock lock = attempt(store, owner, tries == TRIES);
      if (lock != null) {
        return lock;
      }
      OutputLock.pause(PAUSE_MILLIS);
    }
  }

  private static @Nullable LocalLock attempt(OutputStore store, LockOwner owner, boolean last)
      throws IOException {
    java.nio.file.Path path = LocalDisk.local(store.path(NAME));
    synchronized (SPARE) {
      RandomAccessFile spare = Files.exists(path) ? SPARE.remove(identity(path)) : null;
      RandomAccessFile file = spare != null ? spare : new RandomAccessFile(path.toFile(), "rw");
      boolean keepOpen = false;
      try {
        // A byte far past the text, because some systems bar others from reading what is locked.
        FileLock lock = file.getChannel().tryLock(Integer.MAX_VALUE - 1, 1, false);
        if (lock == null) {
          return refuse(store, file, last);
        }
        if (!LockOwner.isOurs(text(file))) {
          throw OutputFailures.foreign(store.display(NAME));
        }
        // Writing over a dead run's text needs no new space on a disk that its staging has filled.
        file.seek(0);
        file.write(owner.bytes());
        file.setLength(file.getFilePointer());
        LocalLock held = new LocalLock(path, identity(path), file, lock);
        keepOpen = true;
        return held;
      } catch (OverlappingFileLockException e) {
        keepOpen = true;
        SPARE.put(identity(path), file);
        return refuse(store, file, true);
      } finally {
        if (!keepOpen) {
          file.close();
        }
      }
    }
  }

  private static @Nullable LocalLock refuse(OutputStore store, RandomAccessFile file, boolean last)
      throws IOException {
    if (last) {
      throw OutputFailures.locked(
          store,
          Optional.ofNullable(LockOwner.parse(text(file))).map(LockOwner::describe).orElse(null),
          "The lock ends with its process; there is nothing to delete.");
    }
    return null;
  }

  /** Also notices that the file was deleted, after which another run can lock a new one. */
  @Override
  public boolean isHeld() throws IOException {
    try {
      return lock.isValid() && identity.equals(identity(path));
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  /** The file stays: were it deleted, two runs could each lock a file of this name. */
  @Override
  public void close() throws IOException {
    synchronized (SPARE) {
      RandomAccessFile spare = SPARE.remove(identity);
      try (file;
          spare) {
        file.setLength(0);
      }
    }
  }

  private static Object identity(java.nio.file.Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return key != null ? key : path.toRealPath();
  }

  private static String text(RandomAccessFile file) throws IOException {
    byte[] bytes = new byte[LockOwner.MAX_BYTES];
    file.seek(0);
    return new String(bytes, 0, Math.max(0, file.read(bytes)), StandardCharsets.UTF_8);
  }
}
