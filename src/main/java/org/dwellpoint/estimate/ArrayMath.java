package org.dwellpoint.estimate;

/** Array arithmetic for hot loops, where streams would cost more than the work. */
public final class ArrayMath {
  private ArrayMath() {}

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  public static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  /**
   * Scales the values so that they sum to 1. It divides, so that a lone value becomes exactly 1.
   */
  public static void normalize(double[] values) {
    double sum = sum(values);
    for (int i = 0; i < values.length; i++) {
      values[i] /= sum;
    }
  }
}
