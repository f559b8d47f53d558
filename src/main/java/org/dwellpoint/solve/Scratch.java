package org.dwellpoint.solve;

/**
 * A kernel's working memory. Places are in seconds from the rack's centre, turned by 45°: u = x +
 * y, v = x − y.
 */
final class Scratch {
  /** Rows that the vector kernel takes through all its passes at a time, to stay in cache. */
  static final int BLOCK = 128;

  // The scalar kernel's one row, by port.
  final double[] rowU;
  final double[] rowV;
  final double[] rowShare;

  // The vector kernel's block, by port and then row.
  final double[][] portU;
  final double[][] portV;
  final double[][] share;

  final double[] longer = new double[BLOCK];
  final double[] shorter = new double[BLOCK];
  final double[] perRetrieval = new double[BLOCK];
  final double[] u = new double[BLOCK];
  final double[] v = new double[BLOCK];
  final double[] sum = new double[BLOCK];
  final double[] least = new double[BLOCK];

  Scratch(int ports) {
    rowU = new double[ports];
    rowV = new double[ports];
    rowShare = new double[ports];
    portU = new double[ports][BLOCK];
    portV = new double[ports][BLOCK];
    share = new double[ports][BLOCK];
  }
}
