package org.dwellpoint.solve.kernel;

/**
 * A kernel's working memory. Places are in seconds from the rack's centre, turned by 45°: u = x +
 * y, v = x − y.
 */
final class KernelScratch {
  /** Rows that the vector kernel takes through all its passes at a time, to stay in cache. */
  static final int BLOCK = 256;

  // The scalar kernel's one row, by port.
  final double[] rowU;
  final double[] rowV;
  final double[] rowShare;
  boolean rowMayTie;

  // The vector kernel's block, by port and then row.
  final double[][] portU;
  final double[][] portV;
  final double[][] share;

  final double[] longer;
  final double[] shorter;
  final double[] perRetrieval;
  final double[] u;
  final double[] v;
  final double[] sum;

  /** How near each row comes to a tie; see {@link Kernel#LEVEL}. */
  final double[] gap;

  KernelScratch(int ports, int capacity) {
    int rows = Math.min(BLOCK, capacity);
    rowU = new double[ports];
    rowV = new double[ports];
    rowShare = new double[ports];
    portU = new double[ports][rows];
    portV = new double[ports][rows];
    share = new double[ports][rows];
    longer = new double[rows];
    shorter = new double[rows];
    perRetrieval = new double[rows];
    u = new double[rows];
    v = new double[rows];
    sum = new double[rows];
    gap = new double[rows];
  }
}
