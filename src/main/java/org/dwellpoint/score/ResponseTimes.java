package org.dwellpoint.score;

import java.util.Arrays;

/** One policy's responses in one aisle and shift, with the metres that it drove for them. */
public final class ResponseTimes {
  private double[] seconds = new double[16];
  private int size;
  private double total;
  private double reposition;
  private double extra;

  /** Adds a response, the metres to the dwell point, and the metres beyond the direct way. */
  public void add(double response, double repositionMetres, double extraMetres) {
    if (size == seconds.length) {
      seconds = Arrays.copyOf(seconds, 2 * size);
    }
    seconds[size++] = response;
    total += response;
    reposition += repositionMetres;
    extra += extraMetres;
  }

  public int size() {
    return size;
  }

  double get(int index) {
    return seconds[index];
  }

  public double mean() {
    return total / size;
  }

  public double reposition() {
    return reposition;
  }

  public double extra() {
    return extra;
  }

  /** Returns the least response that 95% of at least one response do not exceed. */
  public double p95() {
    // Only the longest twentieth is kept in order, shortest first.
    double[] longest = new double[size - (int) rank(size) + 1];
    for (int i = 0; i < size; i++) {
      if (seconds[i] > longest[0]) {
        int found = Arrays.binarySearch(longest, seconds[i]);
        int at = found >= 0 ? found : -found - 2;
        System.arraycopy(longest, 1, longest, 0, at);
        longest[at] = seconds[i];
      }
    }
    return longest[0];
  }

  /** Returns the 95th percentile's place, from 1, among so many values in order. */
  static long rank(long count) {
    return (count * 95 + 99) / 100;
  }
}
