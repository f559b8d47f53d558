package org.dwellpoint.solve.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.dwellpoint.solve.kernel.VectorKernel.LANES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** The passes of {@link VectorKernel} for several ports. */
final class VectorPasses {
  private VectorPasses() {}

  static void solve(KernelBatch batch, int start, int rows) {
    KernelScratch s = batch.scratch;
    int ports = batch.ports();
    racks(batch, start, rows);
    for (int port = 0; port < ports; port++) {
      turn(batch, port, start, rows);
    }
    VectorKernel.radius(batch, start, rows);
    System.arraycopy(s.u, 0, s.v, 0, rows);
    for (int port = 0; port < ports; port++) {
      balance(batch, s.portU, port, start, rows);
      lower(s, s.portU[port], s.u, rows);
      balance(batch, s.portV, port, start, rows);
      lower(s, s.portV[port], s.v, rows);
    }
    toMetres(batch, start, rows);
    // Backward, so that the first of several coinciding ports is written last.
    for (int port = ports - 1; port >= 0; port--) {
      addStorages(batch, port, start, rows);
    }
    VectorKernel.addRetrievals(batch, start, rows);
    // Few rows can tie, so trying every port in every lane would cost more than redoing them.
    for (int i = 0; i < rows; i++) {
      if (s.gap[i] < Kernel.LEVEL) {
        ScalarKernel.INSTANCE.solve(batch, start + i, start + i + 1);
      }
    }
  }

  /** Sizes the racks in seconds, and leaves the paces in the medians' columns for {@link #turn}. */
  private static void racks(KernelBatch batch, int start, int rows) {
    KernelScratch s = batch.scratch;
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
      retrievals.sub(fromArray(LANES, batch.alpha, start + i)).abs().intoArray(s.gap, i);
      one.div(retrievals.max(Kernel.LEAST_RETRIEVALS)).intoArray(s.perRetrieval, i);
    }
  }

  /** Places a port in u and v, with the probability that the next request starts there. */
  private static void turn(KernelBatch batch, int port, int start, int rows) {
    KernelScratch s = batch.scratch;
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

  /** Leaves in the sums a port's balance: the rack's mass below the median less that above it. */
  private static void balance(KernelBatch batch, double[][] at, int port, int start, int rows) {
    KernelScratch s = batch.scratch;
    double[] own = at[port];
    DoubleVector zero = broadcast(LANES, 0.0);
    DoubleVector one = broadcast(LANES, 1.0);
    for (int i = 0; i < rows; i += LANES.length()) {
      DoubleVector here = fromArray(LANES, own, i);
      DoubleVector below = zero;
      for (int other = 0; other < at.length; other++) {
        VectorMask<Double> above = here.lt(fromArray(LANES, at[other], i));
        below = below.add(fromArray(LANES, s.share[other], i).blend(zero, above));
      }
      DoubleVector alpha = fromArray(LANES, batch.alpha, start + i);
      DoubleVector excess = alpha.sub(below.add(below));
      excess.mul(fromArray(LANES, s.perRetrieval, i)).intoArray(s.sum, i);
      DoubleVector gap = one.sub(alpha).sub(excess.abs()).abs();
      DoubleVector least = fromArray(LANES, s.gap, i);
      least.blend(gap, gap.lt(least)).intoArray(s.gap, i);
    }
  }

  /** Lowers the medians to one port's candidates. */
  private static void lower(KernelScratch s, double[] port, double[] median, int rows) {
    DoubleVector zero = broadcast(LANES, 0.0);
    DoubleVector one = broadcast(LANES, 1.0);
    DoubleVector infinity = broadcast(LANES, Double.POSITIVE_INFINITY);
    for (int i = 0; i < rows; i += LANES.length()) {
      DoubleVector longer = fromArray(LANES, s.longer, i);
      DoubleVector shorter = fromArray(LANES, s.shorter, i);
      DoubleVector balance = fromArray(LANES, s.sum, i);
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

  /** Writes the medians as dwell points, and clears the sums. */
  private static void toMetres(KernelBatch batch, int start, int rows) {
    KernelScratch s = batch.scratch;
    for (int i = 0; i < rows; i += LANES.length()) {
      int row = start + i;
      DoubleVector u = fromArray(LANES, s.u, i);
      DoubleVector v = fromArray(LANES, s.v, i);
      DoubleVector x = u.add(v).mul(fromArray(LANES, batch.speedX, row));
      DoubleVector y = u.sub(v).mul(fromArray(LANES, batch.speedY, row));
      x.add(fromArray(LANES, batch.length, row)).mul(0.5).intoArray(batch.dwellX, row);
      y.add(fromArray(LANES, batch.height, row)).mul(0.5).intoArray(batch.dwellY, row);
    }
    Arrays.fill(s.sum, 0, rows, 0);
  }

  /** Adds a port's storages to the sums, and gives a dwell point at that port its coordinates. */
  private static void addStorages(KernelBatch batch, int port, int start, int rows) {
    KernelScratch s = batch.scratch;
    double[] portX = batch.portX[port];
    double[] portY = batch.portY[port];
    double[] portU = s.portU[port];
    double[] portV = s.portV[port];
    double[] share = s.share[port];
    for (int i = 0; i < rows; i += LANES.length()) {
      int row = start + i;
      DoubleVector du = fromArray(LANES, portU, i).sub(fromArray(LANES, s.u, i));
      DoubleVector dv = fromArray(LANES, portV, i).sub(fromArray(LANES, s.v, i));
      DoubleVector apart = du.abs().add(dv.abs());
      apart.mul(fromArray(LANES, share, i)).add(fromArray(LANES, s.sum, i)).intoArray(s.sum, i);
      VectorMask<Double> here = apart.lt(fromArray(LANES, s.longer, i).mul(Kernel.SAME_PLACE));
      fromArray(LANES, batch.dwellX, row)
          .blend(fromArray(LANES, portX, row), here)
          .intoArray(batch.dwellX, row);
      fromArray(LANES, batch.dwellY, row)
          .blend(fromArray(LANES, portY, row), here)
          .intoArray(batch.dwellY, row);
    }
  }
}
