package org.dwellpoint.solve.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernel} with a row in each lane: the same operations in the same order, and no fused
 * multiply-add, so the results are the same to the last bit.
 *
 * <p>A block of rows goes through several short passes, because one long loop waits on its own
 * chain of divisions and roots. Row {@code i} of the scratch columns is row {@code start + i}.
 *
 * <p>No vector is ever passed to a method of ours. Where the compiler declines to inline such a
 * call it puts the vector on the heap, and the loop runs many times slower. Minima and maxima are
 * mostly a comparison and a blend, since {@code min} and {@code max} also pay for NaN and −0.
 */
final class VectorKernel implements Kernel {
  static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;

  static int lanes() {
    return LANES.length();
  }

  @Override
  public void solve(KernelBatch batch, int from, int to) {
    int end = from + LANES.loopBound(to - from);
    // Short calls get the loops compiled whole and early, instead of entered in mid-run.
    for (int start = from; start < end; start += KernelScratch.BLOCK) {
      int rows = Math.min(KernelScratch.BLOCK, end - start);
      if (batch.ports() > 1) {
        VectorPasses.solve(batch, start, rows);
      } else if (LANES.vectorBitSize() >= 512) {
        WidePasses.solve(batch, start, rows);
      } else {
        onePort(batch, start, rows);
      }
    }
    ScalarKernel.INSTANCE.solve(batch, end, to);
  }

  private static void onePort(KernelBatch batch, int start, int rows) {
    scale(batch, start, rows);
    radius(batch, start, rows);
    holdPort(batch, start, rows);
    addRetrievals(batch, start, rows);
  }

  /** Sizes the racks in seconds, and places the only port in u and v. */
  private static void scale(KernelBatch batch, int start, int rows) {
    KernelScratch s = batch.scratch;
    double[] portX = batch.portX[0];
    double[] portY = batch.portY[0];
    double[] portU = s.portU[0];
    double[] portV = s.portV[0];
    DoubleVector one = broadcast(LANES, 1.0);
    for (int i = 0; i < rows; i += LANES.length()) {
      DoubleVector length = fromArray(LANES, batch.length, start + i);
      DoubleVector height = fromArray(LANES, batch.height, start + i);
      DoubleVector paceX = one.div(fromArray(LANES, batch.speedX, start + i));
      DoubleVector paceY = one.div(fromArray(LANES, batch.speedY, start + i));
      DoubleVector along = length.mul(paceX);
      DoubleVector up = height.mul(paceY);
      VectorMask<Double> tall = along.lt(up);
      along.blend(up, tall).intoArray(s.longer, i);
      up.blend(along, tall).intoArray(s.shorter, i);
      DoubleVector x = fromArray(LANES, portX, start + i).sub(length.mul(0.5)).mul(paceX);
      DoubleVector y = fromArray(LANES, portY, start + i).sub(height.mul(0.5)).mul(paceY);
      x.add(y).intoArray(portU, i);
      x.sub(y).intoArray(portV, i);
    }
  }

  /** Leaves in the column u the median as it would be with every port above the rack. */
  static void radius(KernelBatch batch, int start, int rows) {
    KernelScratch s = batch.scratch;
    DoubleVector zero = broadcast(LANES, 0.0);
    DoubleVector one = broadcast(LANES, 1.0);
    DoubleVector infinity = broadcast(LANES, Double.POSITIVE_INFINITY);
    for (int i = 0; i < rows; i += LANES.length()) {
      DoubleVector alpha = fromArray(LANES, batch.alpha, start + i);
      DoubleVector longer = fromArray(LANES, s.longer, i);
      DoubleVector shorter = fromArray(LANES, s.shorter, i);
      DoubleVector mass = alpha.div(one.sub(alpha));
      DoubleVector outside = one.sub(mass).mul(longer);
      DoubleVector sloped = longer.add(shorter).mul(0.5).sub(outside.mul(shorter).abs().sqrt());
      DoubleVector finite = mass.mul(longer).mul(0.5).blend(sloped, outside.lt(shorter));
      infinity.blend(finite, zero.lt(outside)).intoArray(s.u, i);
    }
  }

  /** Holds the only port within the radius, which gives the dwell point. */
  private static void holdPort(KernelBatch batch, int start, int rows) {
    KernelScratch s = batch.scratch;
    double[] portX = batch.portX[0];
    double[] portY = batch.portY[0];
    double[] portUs = s.portU[0];
    double[] portVs = s.portV[0];
    DoubleVector zero = broadcast(LANES, 0.0);
    for (int i = 0; i < rows; i += LANES.length()) {
      int row = start + i;
      DoubleVector radius = fromArray(LANES, s.u, i);
      DoubleVector inward = zero.sub(radius);
      DoubleVector portU = fromArray(LANES, portUs, i);
      DoubleVector portV = fromArray(LANES, portVs, i);
      DoubleVector u = portU.blend(radius, radius.lt(portU)).blend(inward, portU.lt(inward));
      DoubleVector v = portV.blend(radius, radius.lt(portV)).blend(inward, portV.lt(inward));
      u.intoArray(s.u, i);
      v.intoArray(s.v, i);
      DoubleVector apart = portU.sub(u).abs().add(portV.sub(v).abs());
      apart.mul(fromArray(LANES, batch.alpha, row)).intoArray(s.sum, i);
      DoubleVector x =
          u.add(v)
              .mul(fromArray(LANES, batch.speedX, row))
              .add(fromArray(LANES, batch.length, row));
      DoubleVector y =
          u.sub(v)
              .mul(fromArray(LANES, batch.speedY, row))
              .add(fromArray(LANES, batch.height, row));
      VectorMask<Double> away = zero.lt(apart);
      fromArray(LANES, portX, row).blend(x.mul(0.5), away).intoArray(batch.dwellX, row);
      fromArray(LANES, portY, row).blend(y.mul(0.5), away).intoArray(batch.dwellY, row);
    }
  }

  /** Writes the expected response from (u, v), given twice the storages' part of it. */
  static void addRetrievals(KernelBatch batch, int start, int rows) {
    KernelScratch s = batch.scratch;
    DoubleVector one = broadcast(LANES, 1.0);
    for (int i = 0; i < rows; i += LANES.length()) {
      DoubleVector longer = fromArray(LANES, s.longer, i);
      DoubleVector shorter = fromArray(LANES, s.shorter, i);
      DoubleVector end = longer.add(shorter).mul(0.5);
      DoubleVector u = fromArray(LANES, s.u, i).abs();
      DoubleVector v = fromArray(LANES, s.v, i).abs();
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
      travel
          .mul(retrievals)
          .add(fromArray(LANES, s.sum, i).mul(0.5))
          .intoArray(batch.expectedResponse, start + i);
    }
  }
}
