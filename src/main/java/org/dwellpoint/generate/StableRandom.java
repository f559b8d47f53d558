package org.dwellpoint.generate;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Random draws that are the same on every JDK and processor. They use only {@code nextLong} and
 * {@link StrictMath}, since the JDK's own distributions have changed between releases.
 */
final class StableRandom {
  private static final int STEPS = 1 << 12;

  /** Quantiles of the unit exponential: a logarithm for every row would double the cost. */
  private static final double[] EXPONENTIAL =
      IntStream.rangeClosed(0, STEPS)
          .mapToDouble(i -> -StrictMath.log1p(-i / (STEPS + 0.25)))
          .toArray();

  private final SplittableRandom random;

  StableRandom(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Returns an independent source for a part of the simulation. */
  StableRandom fork() {
    return new StableRandom(random.nextLong());
  }

  /** Returns a number from 0 to below 1. */
  double uniform() {
    return (random.nextLong() >>> 11) * 0x1p-53;
  }

  double between(double low, double high) {
    return low + (high - low) * uniform();
  }

  int below(int bound) {
    return (int) (uniform() * bound);
  }

  boolean chance(double probability) {
    return uniform() < probability;
  }

  double exponential() {
    double position = uniform() * STEPS;
    int step = (int) position;
    return EXPONENTIAL[step] + (position - step) * (EXPONENTIAL[step + 1] - EXPONENTIAL[step]);
  }

  double normal(double spread) {
    return spread
        * Math.sqrt(-2 * StrictMath.log1p(-uniform()))
        * StrictMath.cos(2 * Math.PI * uniform());
  }

  /** Returns an index, with the given probabilities. */
  int pick(double[] shares) {
    double left = uniform();
    for (int i = 0; i < shares.length - 1; i++) {
      left -= shares[i];
      if (left < 0) {
        return i;
      }
    }
    return shares.length - 1;
  }
}
