package org.dwellpoint.solve.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.dwellpoint.solve.kernel.VectorKernel.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/**
 * The passes of {@link VectorKernel} for one port and 512-bit vectors, with the same results.
 *
 * <p>Doubles that are not negative have the same order as their bits, so here a minimum or maximum
 * is taken of the bits as longs. With AVX-512 that is one instruction, where a comparison and a
 * blend are four on JDK 17 and two on JDK 25. AVX2 has no such instruction, and would take twice as
 * long. The 32 registers also hold enough for two passes in place of four.
 */
final class WidePasses {
  private WidePasses() {}

  static void solve(KernelBatch batch, int start, int rows) {
    scaleAndRadius(batch, start, rows);
    holdPortAndRespond(batch, start, rows);
  }

  /** Sizes the racks in seconds, places the port in u and v, and leaves the radius in column u. */
  private static void scaleAndRadius(KernelBatch batch, int start, int rows) {
    KernelScratch s = batch.scratch;
    double[] portX = batch.portX[0];
    double[] portY = batch.portY[0];
    double[] portU = s.portU[0];
    double[] portV = s.portV[0];
    DoubleVector zero = broadcast(LANES, 0.0);
    DoubleVector one = broadcast(LANES, 1.0);
    DoubleVector infinity = broadcast(LANES, Double.POSITIVE_INFINITY);
    for (int i = 0; i < rows; i += LANES.length()) {
      int row = start + i;
      DoubleVector length = fromArray(LANES, batch.length, row);
      DoubleVector height = fromArray(LANES, batch.height, row);
      DoubleVector paceX = one.div(fromArray(LANES, batch.speedX, row));
      DoubleVector paceY = one.div(fromArray(LANES, batch.speedY, row));
      LongVector along = length.mul(paceX).reinterpretAsLongs();
      LongVector up = height.mul(paceY).reinterpretAsLongs();
      DoubleVector longer = along.max(up).reinterpretAsDoubles();
      DoubleVector shorter = along.min(up).reinterpretAsDoubles();
      DoubleVector x = fromArray(LANES, portX, row).sub(length.mul(0.5)).mul(paceX);
      DoubleVector y = fromArray(LANES, portY, row).sub(height.mul(0.5)).mul(paceY);
      DoubleVector alpha = fromArray(LANES, batch.alpha, row);
      DoubleVector mass = alpha.div(one.sub(alpha));
      DoubleVector outside = one.sub(mass).mul(longer);
      DoubleVector sloped = longer.add(shorter).mul(0.5).sub(outside.mul(shorter).abs().sqrt());
      DoubleVector finite = mass.mul(longer).mul(0.5).blend(sloped, outside.lt(shorter));
      longer.intoArray(s.longer, i);
      shorter.intoArray(s.shorter, i);
      x.add(y).intoArray(portU, i);
      x.sub(y).intoArray(portV, i);
      infinity.blend(finite, zero.lt(outside)).intoArray(s.u, i);
    }
  }

  /** Holds the port within the radius, and writes that dwell point with its expected response. */
  private static void holdPortAndRespond(KernelBatch batch, int start, int rows) {
    KernelScratch s = batch.scratch;
    double[] portX = batch.portX[0];
    double[] portY = batch.portY[0];
    double[] portUs = s.portU[0];
    double[] portVs = s.portV[0];
    DoubleVector zero = broadcast(LANES, 0.0);
    DoubleVector one = broadcast(LANES, 1.0);
    LongVector nothing = zero.reinterpretAsLongs();
    LongVector sign = broadcast(LANES, -0.0).reinterpretAsLongs();
    for (int i = 0; i < rows; i += LANES.length()) {
      int row = start + i;
      LongVector radius = fromArray(LANES, s.u, i).reinterpretAsLongs();
      DoubleVector portU = fromArray(LANES, portUs, i);
      DoubleVector portV = fromArray(LANES, portVs, i);
      LongVector heldU = portU.abs().reinterpretAsLongs().min(radius);
      LongVector heldV = portV.abs().reinterpretAsLongs().min(radius);
      DoubleVector u = heldU.or(portU.reinterpretAsLongs().and(sign)).reinterpretAsDoubles();
      DoubleVector v = heldV.or(portV.reinterpretAsLongs().and(sign)).reinterpretAsDoubles();
      DoubleVector sizeU = heldU.reinterpretAsDoubles();
      DoubleVector sizeV = heldV.reinterpretAsDoubles();
      DoubleVector apart = portU.abs().sub(sizeU).add(portV.abs().sub(sizeV));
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

      DoubleVector longer = fromArray(LANES, s.longer, i);
      DoubleVector shorter = fromArray(LANES, s.shorter, i);
      DoubleVector end = longer.add(shorter).mul(0.5);
      LongVector toEndU = end.sub(sizeU).reinterpretAsLongs().max(nothing);
      LongVector toEndV = end.sub(sizeV).reinterpretAsLongs().max(nothing);
      DoubleVector endU = toEndU.reinterpretAsDoubles();
      DoubleVector endV = toEndV.reinterpretAsDoubles();
      DoubleVector slopedU = toEndU.min(shorter.reinterpretAsLongs()).reinterpretAsDoubles();
      DoubleVector slopedV = toEndV.min(shorter.reinterpretAsLongs()).reinterpretAsDoubles();
      DoubleVector thrice = shorter.mul(3.0);
      DoubleVector tailU =
          slopedU.mul(slopedU).mul(slopedU).add(endU.sub(slopedU).mul(endU).mul(thrice));
      DoubleVector tailV =
          slopedV.mul(slopedV).mul(slopedV).add(endV.sub(slopedV).mul(endV).mul(thrice));
      DoubleVector travel =
          sizeU.add(sizeV).add(tailU.add(tailV).div(longer.mul(shorter).mul(3.0))).mul(0.5);
      DoubleVector alpha = fromArray(LANES, batch.alpha, row);
      travel
          .mul(one.sub(alpha))
          .add(apart.mul(alpha).mul(0.5))
          .intoArray(batch.expectedResponse, row);
    }
  }
}
