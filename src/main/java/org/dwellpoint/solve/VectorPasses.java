package org.dwellpoint.solve;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.dwellpoint.solve.VectorKernel.LANES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/**
 * The vector kernel for several ports, as short passes over one block of rows. Row {@code i} of the
 * scratch columns is row {@code start + i} of the batch.
 */
final class VectorPasses {
  private VectorPasses() {}

  static void solve(Batch batch, int start, int rows) {
    Scratch s = batch.scratch;
    int ports = batch.ports();
    racks(batch, start, rows);
    for (int port = 0; port < ports; port++) {
      turn(batch, port, start, rows);
    }
    median(batch, s.portU, s.u, start, rows);
    median(batch, s.portV, s.v, start, rows);
    response(batch, s.u, s.v, start, rows);
    System.arraycopy(s.sum, 0, s.least, 0, rows);
    System.arraycopy(s.sum, 0, batch.expectedResponse, start, rows);
    toMetres(s, 1, batch.length, batch.speedX, batch.dwellX, start, rows);
    hold(batch.dwellX, batch.length, batch.portX, start, rows);
    toMetres(s, -1, batch.height, batch.speedY, batch.dwellY, start, rows);
    hold(batch.dwellY, batch.height, batch.portY, start, rows);
    // Backward, so that the first of several tying ports is written last.
    for (int port = ports - 1; port >= 0; port--) {
      response(batch, s.portU[port], s.portV[port], start, rows);
      preferPort(batch, port, start, rows);
    }
  }

  /** Sizes the racks in seconds, and leaves the paces in the medians' columns for {@link #turn}. */
  private static void racks(Batch batch, int start, int rows) {
    Scratch s = batch.scratch;
    DoubleVector one = broadcast(LANES, 1.0);
    for (int i = 0; i < rows; i += LANES.length()) {
      DoubleVector paceX = one.div(fromArray(LANES, batch.speedX, start + i));
      DoubleVector paceY = one.div(fromArray(LANES, batch.speedY, start + i));
      paceX.intoArray(s.u, i);
      paceY.intoArray(s.v, i);
      DoubleVector along = fromArray(LANES, batch.length, start + i).mul(paceX);
      DoubleVector up = fromArray(LANES, batch.height, start + i).mul(paceY);
      VectorMask<Double> tall = along.lt(up);
      along.blend(up, tall).intoArray(s.longer, i);
      up.blend(along, tall).intoArray(s.shorter, i);
      DoubleVector retrievals = one.sub(fromArray(LANES, batch.alpha, start + i));
      one.div(retrievals.max(Kernel.LEAST_RETRIEVALS)).intoArray(s.perRetrieval, i);
    }
  }

  private static void turn(Batch batch, int port, int start, int rows) {
    Scratch s = batch.scratch;
    double[] portX = batch.portX[port];
    double[] portY = batch.portY[port];
    double[] beta = batch.beta[port];
    double[] portU = s.portU[port];
    double[] portV = s.portV[port];
    double[] share = s.share[port];
    for (int i = 0; i < rows; i += LANES.length()) {
      int row = start + i;
      DoubleVector centerX = fromArray(LANES, batch.length, row).mul(0.5);
      DoubleVector centerY = fromArray(LANES, batch.height, row).mul(0.5);
      DoubleVector x = fromArray(LANES, portX, row).sub(centerX).mul(fromArray(LANES, s.u, i));
      DoubleVector y = fromArray(LANES, portY, row).sub(centerY).mul(fromArray(LANES, s.v, i));
      x.add(y).intoArray(portU, i);
      x.sub(y).intoArray(portV, i);
      fromArray(LANES, beta, row).mul(fromArray(LANES, batch.alpha, row)).intoArray(share, i);
    }
  }

  private static void median(Batch batch, double[][] at, double[] median, int start, int rows) {
    Scratch s = batch.scratch;
    Arrays.fill(median, 0, rows, Double.POSITIVE_INFINITY);
    // The candidate below every port is that of a port at −∞ with nothing below it.
    Arrays.fill(s.least, 0, rows, Double.NEGATIVE_INFINITY);
    Arrays.fill(s.sum, 0, rows, 0);
    lower(batch, s.least, median, start, rows);
    for (double[] port : at) {
      Arrays.fill(s.sum, 0, rows, 0);
      for (int other = 0; other < at.length; other++) {
        addIfBelow(at[other], port, s.share[other], s.sum, rows);
      }
      lower(batch, port, median, start, rows);
    }
  }

  private static void addIfBelow(
      double[] other, double[] port, double[] share, double[] sum, int rows) {
    for (int i = 0; i < rows; i += LANES.length()) {
      VectorMask<Double> above = fromArray(LANES, port, i).lt(fromArray(LANES, other, i));
      fromArray(LANES, share, i).blend(0.0, above).add(fromArray(LANES, sum, i)).intoArray(sum, i);
    }
  }

  /** Lowers the medians to one port's candidates, given the storages at or below that port. */
  private static void lower(Batch batch, double[] port, double[] median, int start, int rows) {
    Scratch s = batch.scratch;
    DoubleVector zero = broadcast(LANES, 0.0);
    DoubleVector one = broadcast(LANES, 1.0);
    DoubleVector infinity = broadcast(LANES, Double.POSITIVE_INFINITY);
    for (int i = 0; i < rows; i += LANES.length()) {
      DoubleVector longer = fromArray(LANES, s.longer, i);
      DoubleVector shorter = fromArray(LANES, s.shorter, i);
      DoubleVector balance =
          fromArray(LANES, batch.alpha, start + i)
              .sub(fromArray(LANES, s.sum, i).mul(2.0))
              .mul(fromArray(LANES, s.perRetrieval, i));
      DoubleVector mass = balance.abs();
      DoubleVector outside = one.sub(mass).mul(longer);
      DoubleVector sloped = longer.add(shorter).mul(0.5).sub(outside.mul(shorter).abs().sqrt());
      DoubleVector finite = mass.mul(longer).mul(0.5).blend(sloped, outside.lt(shorter));
      DoubleVector radius = infinity.blend(finite, zero.lt(outside));
      DoubleVector quantile = radius.blend(radius.neg(), balance.lt(zero));
      DoubleVector at = fromArray(LANES, port, i);
      DoubleVector candidate = at.blend(quantile, at.lt(quantile));
      DoubleVector best = fromArray(LANES, median, i);
      best.blend(candidate, candidate.lt(best)).intoArray(median, i);
    }
  }

  /** Leaves the expected response from (u, v) in the column of sums. */
  private static void response(Batch batch, double[] u, double[] v, int start, int rows) {
    Scratch s = batch.scratch;
    Arrays.fill(s.sum, 0, rows, 0);
    for (int port = 0; port < s.share.length; port++) {
      addStorages(s.portU[port], s.portV[port], s.share[port], u, v, s.sum, rows);
    }
    addRetrievals(batch, u, v, start, rows);
  }

  private static void addStorages(
      double[] portU, double[] portV, double[] share, double[] u, double[] v, double[] sum, int n) {
    for (int i = 0; i < n; i += LANES.length()) {
      DoubleVector du = fromArray(LANES, portU, i).sub(fromArray(LANES, u, i)).abs();
      DoubleVector dv = fromArray(LANES, portV, i).sub(fromArray(LANES, v, i)).abs();
      du.add(dv).mul(fromArray(LANES, share, i)).add(fromArray(LANES, sum, i)).intoArray(sum, i);
    }
  }

  private static void addRetrievals(Batch batch, double[] us, double[] vs, int start, int rows) {
    Scratch s = batch.scratch;
    DoubleVector one = broadcast(LANES, 1.0);
    for (int i = 0; i < rows; i += LANES.length()) {
      DoubleVector longer = fromArray(LANES, s.longer, i);
      DoubleVector shorter = fromArray(LANES, s.shorter, i);
      DoubleVector end = longer.add(shorter).mul(0.5);
      DoubleVector u = fromArray(LANES, us, i).abs();
      DoubleVector v = fromArray(LANES, vs, i).abs();
      DoubleVector endU = end.sub(u).blend(0.0, end.lt(u));
      DoubleVector endV = end.sub(v).blend(0.0, end.lt(v));
      DoubleVector slopedU = endU.blend(shorter, shorter.lt(endU));
      DoubleVector slopedV = endV.blend(shorter, shorter.lt(endV));
      DoubleVector flatU = endU.sub(slopedU).mul(endU).mul(shorter.mul(3.0));
      DoubleVector flatV = endV.sub(slopedV).mul(endV).mul(shorter.mul(3.0));
      DoubleVector tailU = slopedU.mul(slopedU).mul(slopedU).add(flatU);
      DoubleVector tailV = slopedV.mul(slopedV).mul(slopedV).add(flatV);
      DoubleVector travel =
          u.add(v).add(tailU.add(tailV).div(longer.mul(shorter).mul(3.0))).mul(0.5);
      DoubleVector retrievals = one.sub(fromArray(LANES, batch.alpha, start + i));
      travel.mul(retrievals).add(fromArray(LANES, s.sum, i).mul(0.5)).intoArray(s.sum, i);
    }
  }

  private static void toMetres(
      Scratch s, double sign, double[] side, double[] speed, double[] dwell, int start, int rows) {
    for (int i = 0; i < rows; i += LANES.length()) {
      DoubleVector seconds = fromArray(LANES, s.u, i).add(fromArray(LANES, s.v, i).mul(sign));
      seconds
          .mul(fromArray(LANES, speed, start + i))
          .add(fromArray(LANES, side, start + i))
          .mul(0.5)
          .intoArray(dwell, start + i);
    }
  }

  /** Few dwell points lie off the rack, so the lanes only look for them. */
  private static void hold(double[] dwell, double[] side, double[][] ports, int start, int rows) {
    for (int row = start; row < start + rows; row += LANES.length()) {
      DoubleVector at = fromArray(LANES, dwell, row);
      if (at.lt(0.0).or(fromArray(LANES, side, row).lt(at)).anyTrue()) {
        ScalarKernel.hold(dwell, side, ports, row, row + LANES.length());
      }
    }
  }

  private static void preferPort(Batch batch, int port, int start, int rows) {
    Scratch s = batch.scratch;
    double[] portX = batch.portX[port];
    double[] portY = batch.portY[port];
    for (int i = 0; i < rows; i += LANES.length()) {
      int row = start + i;
      DoubleVector atPort = fromArray(LANES, s.sum, i);
      VectorMask<Double> beaten = fromArray(LANES, s.least, i).mul(Ties.SLACK).lt(atPort);
      fromArray(LANES, portX, row)
          .blend(fromArray(LANES, batch.dwellX, row), beaten)
          .intoArray(batch.dwellX, row);
      fromArray(LANES, portY, row)
          .blend(fromArray(LANES, batch.dwellY, row), beaten)
          .intoArray(batch.dwellY, row);
      atPort
          .blend(fromArray(LANES, batch.expectedResponse, row), beaten)
          .intoArray(batch.expectedResponse, row);
    }
  }
}
