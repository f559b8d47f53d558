package org.dwellpoint.io.csv;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Starts with the scalar classifier, and changes to the vector one once that proves quicker. Both
 * give the same masks, so only the speed depends on the clock.
 *
 * <p>Vector code is many times slower until the JVM has compiled it, and on some processors it
 * stays so. It is therefore tried on a small part of each buffer, which also gets it compiled.
 */
final class AdaptiveClassifier implements ByteClassifier {
  /** A run with less text than this would not repay loading the Vector API. */
  private static final long FIRST_TRIAL_BYTES = 512L << 20;

  /** Shared by all tasks, as the compiled code is. */
  static final AdaptiveClassifier INSTANCE = new AdaptiveClassifier(FIRST_TRIAL_BYTES);

  private static final long LAST_TRIAL_BYTES = 2L << 30;
  private static final int TRIAL_SHARE = 64;

  /** One trial can be won by chance, when the thread is paused during the scalar half. */
  private static final int WINS_NEEDED = 8;

  private final long firstTrialBytes;
  private final AtomicLong bytesSeen = new AtomicLong();
  private final AtomicInteger winsInARow = new AtomicInteger();
  private volatile @Nullable ByteClassifier chosen;

  AdaptiveClassifier(long firstTrialBytes) {
    this.firstTrialBytes = firstTrialBytes;
  }

  @Override
  public void classify(byte[] text, int blocks, byte separator, long[] masks) {
    ByteClassifier classifier = chosen;
    if (classifier == null) {
      classifier = ScalarClassifier.INSTANCE;
      long seen = bytesSeen.addAndGet((long) blocks * BLOCK);
      if (seen > LAST_TRIAL_BYTES) {
        chosen = classifier;
      } else if (seen > firstTrialBytes && blocks >= TRIAL_SHARE) {
        compare(text, blocks / TRIAL_SHARE, separator, masks);
      }
    }
    classifier.classify(text, blocks, separator, masks);
  }

  private void compare(byte[] text, int blocks, byte separator, long[] masks) {
    try {
      ByteClassifier vector = new VectorClassifier();
      long start = System.nanoTime();
      vector.classify(text, blocks, separator, masks);
      long middle = System.nanoTime();
      ScalarClassifier.INSTANCE.classify(text, blocks, separator, masks);
      if (middle - start >= System.nanoTime() - middle) {
        winsInARow.set(0);
      } else if (winsInARow.incrementAndGet() >= WINS_NEEDED) {
        chosen = vector;
      }
    } catch (LinkageError e) {
      // The JVM has no Vector API. The run's summary says so, as the solver needs it too.
      chosen = ScalarClassifier.INSTANCE;
    }
  }
}
