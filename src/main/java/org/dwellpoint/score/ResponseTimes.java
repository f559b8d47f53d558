package org.dwellpoint.score;

import java.util.Arrays;

/** One policy's response times in one aisle and shift. */
public final class ResponseTimes {
  private double[] seconds = new double[16];
  private int size;
  private double total;
  private double metres;

  public void add(double response, double driven) {
    if (size == seconds.length) {
      seconds = Arrays.copyOf(seconds, 2 * size);
    }
    seconds[size++] = response;
    total += response;
    metres += driven;
  }

  public int size() {
    return size;
  }

  double get(int index) {
    return seconds[index];
  }

  public double total() {
    return total;
  }

  public double metres() {
    return metres;
  }

  /** Returns the least response that 95% of at least one response do not exceed. */
  public double p95() {
    double[] sorted = Arrays.copyOf(seconds, size);
    Arrays.sort(sorted);
    return sorted[(int) rank(size) - 1];
  }

  /** Returns the 95th percentile's place, from 1, among so many values in order. */
  static long rank(long count) {
    return (count * 95 + 99) / 100;
  }
}
