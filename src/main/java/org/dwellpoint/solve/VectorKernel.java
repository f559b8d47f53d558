package org.dwellpoint.solve;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernel} with a row in each lane: the same operations in the same order, and no fused
 * multiply-add, so the results are the same to the last bit.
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
  public void solve(Batch batch, int from, int to) {
    int end = from + LANES.loopBound(to - from);
    // Short calls get the loops compiled whole and early, instead of entered in mid-run.
    for (int start = from; start < end; start += Scratch.BLOCK) {
      int rows = Math.min(Scratch.BLOCK, end - start);
      if (batch.ports() == 1) {
        onePort(batch, start, start + rows);
      } else {
        VectorPasses.solve(batch, start, rows);
      }
    }
    ScalarKernel.INSTANCE.solve(batch, end, to);
  }

  private static void onePort(Batch batch, int from, int to) {
    double[] portXs = batch.portX[0];
    double[] portYs = batch.portY[0];
    DoubleVector zero = broadcast(LANES, 0.0);
    DoubleVector half = broadcast(LANES, 0.5);
    DoubleVector one = broadcast(LANES, 1.0);
    DoubleVector three = broadcast(LANES, 3.0);
    DoubleVector infinity = broadcast(LANES, Double.POSITIVE_INFINITY);
    for (int row = from; row < to; row += LANES.length()) {
      DoubleVector length = fromArray(LANES, batch.length, row);
      DoubleVector height = fromArray(LANES, batch.height, row);
      DoubleVector speedX = fromArray(LANES, batch.speedX, row);
      DoubleVector speedY = fromArray(LANES, batch.speedY, row);
      DoubleVector alpha = fromArray(LANES, batch.alpha, row);
      DoubleVector portX = fromArray(LANES, portXs, row);
      DoubleVector portY = fromArray(LANES, portYs, row);
      DoubleVector perSpeeds = one.div(speedX.mul(speedY));
      DoubleVector paceX = speedY.mul(perSpeeds);
      DoubleVector paceY = speedX.mul(perSpeeds);
      DoubleVector along = length.mul(paceX);
      DoubleVector up = height.mul(paceY);
      VectorMask<Double> tall = along.lt(up);
      DoubleVector longer = along.blend(up, tall);
      DoubleVector shorter = up.blend(along, tall);
      DoubleVector end = along.add(up).mul(half);
      DoubleVector x = portX.sub(length.mul(half)).mul(paceX);
      DoubleVector y = portY.sub(height.mul(half)).mul(paceY);

      DoubleVector retrievals = one.sub(alpha);
      DoubleVector mass = alpha.div(retrievals);
      DoubleVector outside = one.sub(mass).mul(longer);
      DoubleVector radius =
          infinity.blend(
              mass.mul(longer)
                  .mul(half)
                  .blend(end.sub(outside.mul(shorter).abs().sqrt()), outside.lt(shorter)),
              zero.lt(outside));
      DoubleVector inward = radius.neg();
      DoubleVector portU = x.add(y);
      DoubleVector portV = x.sub(y);
      DoubleVector u = portU.blend(radius, radius.lt(portU)).blend(inward, portU.lt(inward));
      DoubleVector v = portV.blend(radius, radius.lt(portV)).blend(inward, portV.lt(inward));
      DoubleVector toPort = portU.sub(u).abs().add(portV.sub(v).abs()).mul(half);
      VectorMask<Double> away = zero.lt(toPort);
      portX.blend(u.add(v).mul(speedX).add(length).mul(half), away).intoArray(batch.dwellX, row);
      portY.blend(u.sub(v).mul(speedY).add(height).mul(half), away).intoArray(batch.dwellY, row);

      DoubleVector a = u.abs();
      DoubleVector b = v.abs();
      DoubleVector endA = zero.blend(end.sub(a), a.lt(end));
      DoubleVector endB = zero.blend(end.sub(b), b.lt(end));
      DoubleVector slopedA = endA.blend(shorter, shorter.lt(endA));
      DoubleVector slopedB = endB.blend(shorter, shorter.lt(endB));
      DoubleVector triple = shorter.mul(three);
      DoubleVector tailA =
          slopedA.mul(slopedA).mul(slopedA).add(endA.sub(slopedA).mul(endA).mul(triple));
      DoubleVector tailB =
          slopedB.mul(slopedB).mul(slopedB).add(endB.sub(slopedB).mul(endB).mul(triple));
      DoubleVector tails = tailA.add(tailB).div(longer.mul(shorter).mul(three));
      a.add(b)
          .add(tails)
          .mul(half)
          .mul(retrievals)
          .add(toPort.mul(alpha))
          .intoArray(batch.expectedResponse, row);
    }
  }
}
