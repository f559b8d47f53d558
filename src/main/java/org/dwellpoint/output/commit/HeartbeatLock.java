package org.dwellpoint.output.commit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.output.store.BestEffort;
import org.dwellpoint.output.store.OutputFailures;
import org.dwellpoint.output.store.OutputLayout;
import org.dwellpoint.output.store.OutputStore;
import org.jspecify.annotations.Nullable;

/**
 * A lock for file systems that have none. A run writes a claim and then lists the claims; it holds
 * the output if no other is alive. Of two runs, at least the later sees the other's claim, so this
 * needs no atomic operation, only listings that show what has been written.
 *
 * <p>A claim is alive while its heartbeat file is fresh. Ages are differences between modification
 * times, so only the file system's clock counts.
 */
final class HeartbeatLock implements OutputLock {
  /** The Hadoop setting for how long a silent holder keeps the output, as in {@code 2m}. */
  static final String TIMEOUT = "dwellpoint.lock.timeout";

  static final String FOLDER = OutputLayout.WORK + "/claims";

  private static final long DEFAULT_TIMEOUT_MILLIS = 120_000;
  private static final int BEATS_PER_TIMEOUT = 8;
  private static final int TRIES = 5;
  private static final int PAUSE_MILLIS = 200;
  private static final String CLAIM = ".claim";
  private static final String BEAT = ".beat";

  private final OutputStore store;
  private final long timeout;
  private final String name = FOLDER + "/" + OutputLayout.token();
  private final CountDownLatch released = new CountDownLatch(1);

  private HeartbeatLock(OutputStore store, long timeout) {
    this.store = store;
    this.timeout = timeout;
  }

  static HeartbeatLock acquire(OutputStore store, LockOwner owner, Configuration conf)
      throws IOException {
    long timeout = conf.getTimeDuration(TIMEOUT, DEFAULT_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
    store.makeFolder(FOLDER);
    for (int tries = 1; ; tries++) {
      HeartbeatLock lock = new HeartbeatLock(store, timeout);
      LockOwner rival = null;
      boolean won = false;
      try {
        owner.write(store, lock.name + CLAIM);
        List<String> rivals = lock.evictExpired();
        won = rivals.isEmpty();
        if (won) {
          Thread beats = new Thread(lock::beatUntilReleased, "dwellpoint-heartbeat");
          beats.setDaemon(true);
          beats.start();
          return lock;
        }
        rival = lock.earliest(rivals);
      } finally {
        if (!won) {
          BestEffort.run(lock::close);
        }
      }
      if (tries == TRIES) {
        throw OutputFailures.locked(
            store,
            rival == null ? null : rival.describe(),
            "If it has died, its hold ends " + timeout / 1000 + " s after its last heartbeat.");
      }
      // Two runs that start together both step back, and chance then lets one go first.
      OutputLock.pause(ThreadLocalRandom.current().nextInt(PAUSE_MILLIS));
    }
  }

  /** A claim is written only once, so a run whose claim another has deleted never regains it. */
  @Override
  public boolean isHeld() throws IOException {
    return store.exists(name + CLAIM);
  }

  @Override
  public synchronized void close() throws IOException {
    released.countDown();
    store.delete(name + CLAIM);
    store.delete(name + BEAT);
  }

  /** Deletes the claims that have timed out, and returns the other runs' claims that have not. */
  private List<String> evictExpired() throws IOException {
    List<OutputStore.Entry> files =
        store.list(FOLDER).stream()
            .filter(file -> file.name().matches(OutputLayout.TOKEN + "\\.(claim|beat)"))
            .toList();
    Map<String, Long> lastSeen = new HashMap<>();
    files.forEach(file -> lastSeen.merge(stem(file), file.modified(), Math::max));
    Long now = lastSeen.get(name);
    if (now == null) {
      throw new IOException("its listing does not show a file that was just written");
    }
    List<String> alive = new ArrayList<>();
    for (OutputStore.Entry file : files) {
      if (now - lastSeen.getOrDefault(stem(file), now) > timeout) {
        store.delete(file.path());
      } else if (file.path().endsWith(CLAIM) && !stem(file).equals(name)) {
        alive.add(file.path());
      }
    }
    return alive;
  }

  private @Nullable LockOwner earliest(List<String> claims) throws IOException {
    List<LockOwner> owners = new ArrayList<>();
    for (String claim : claims) {
      try {
        Optional.ofNullable(LockOwner.parse(LockOwner.readText(store, claim)))
            .ifPresent(owners::add);
      } catch (DwellException e) {
        // That run may just have ended. The claim still counts; only its owner goes unnamed.
      }
    }
    return owners.stream().min(Comparator.comparing(LockOwner::since)).orElse(null);
  }

  private void beatUntilReleased() {
    try {
      while (!released.await(Math.max(1, timeout / BEATS_PER_TIMEOUT), TimeUnit.MILLISECONDS)) {
        BestEffort.run(this::beat);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void beat() throws IOException {
    if (released.getCount() > 0) {
      store.create(name + BEAT, true).close();
    }
  }

  private static String stem(OutputStore.Entry file) {
    return file.path().substring(0, file.path().lastIndexOf('.'));
  }
}
