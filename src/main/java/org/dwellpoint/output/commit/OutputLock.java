package org.dwellpoint.output.commit;

import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.output.store.OutputFailures;
import org.dwellpoint.output.store.OutputStore;

/** One run's sole right to change an output. */
interface OutputLock extends Closeable {
  /** Takes the lock, or throws a failure of kind {@code LOCKED} that names its holder. */
  static OutputLock acquire(OutputStore store, LockOwner owner, Configuration conf)
      throws IOException {
    return store.kind() == OutputStore.Kind.LOCAL
        ? LocalLock.acquire(store, owner)
        : HeartbeatLock.acquire(store, owner, conf);
  }

  /** Returns whether no other run has taken over. */
  boolean isHeld() throws IOException;

  /** Throws a failure of kind {@code LOCKED} if another run has taken over. */
  default void require(OutputStore store) throws IOException {
    if (!isHeld()) {
      throw OutputFailures.displaced(store);
    }
  }

  /** Waits before another try. */
  static void pause(long millis) throws IOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the run was interrupted", e);
    }
  }
}
