package org.dwellpoint.solve.kernel;

import static org.dwellpoint.solve.kernel.Trapezoid.greater;
import static org.dwellpoint.solve.kernel.Trapezoid.lesser;

/** The kernel that takes one row at a time, and the reference for {@link VectorKernel}. */
public final class ScalarKernel implements Kernel {
  public static final ScalarKernel INSTANCE = new ScalarKernel();

  private ScalarKernel() {}

  @Override
  public void solve(KernelBatch batch, int from, int to) {
    if (batch.ports() == 1) {
      onePort(batch, from, to);
    } else {
      for (int row = from; row < to; row++) {
        manyPorts(batch, row);
      }
    }
  }

  /** With one port, each median is the port's coordinate, held within a radius of the centre. */
  private static void onePort(KernelBatch batch, int from, int to) {
    double[] portX = batch.portX[0];
    double[] portY = batch.portY[0];
    for (int row = from; row < to; row++) {
      double length = batch.length[row];
      double height = batch.height[row];
      double speedX = batch.speedX[row];
      double speedY = batch.speedY[row];
      double alpha = batch.alpha[row];
      double paceX = 1 / speedX;
      double paceY = 1 / speedY;
      double longer = greater(length * paceX, height * paceY);
      double shorter = lesser(length * paceX, height * paceY);
      double x = (portX[row] - length * 0.5) * paceX;
      double y = (portY[row] - height * 0.5) * paceY;
      double radius = Trapezoid.radius(alpha / (1 - alpha), longer, shorter);
      double u = greater(lesser(x + y, radius), -radius);
      double v = greater(lesser(x - y, radius), -radius);
      double apart = Math.abs(x + y - u) + Math.abs(x - y - v);
      batch.dwellX[row] = apart == 0 ? portX[row] : ((u + v) * speedX + length) * 0.5;
      batch.dwellY[row] = apart == 0 ? portY[row] : ((u - v) * speedY + height) * 0.5;
      batch.expectedResponse[row] =
          Trapezoid.meanTravel(u, v, longer, shorter) * (1 - alpha) + apart * alpha * 0.5;
    }
  }

  private static void manyPorts(KernelBatch batch, int row) {
    KernelScratch s = batch.scratch;
    double length = batch.length[row];
    double height = batch.height[row];
    double alpha = batch.alpha[row];
    double paceX = 1 / batch.speedX[row];
    double paceY = 1 / batch.speedY[row];
    double longer = greater(length * paceX, height * paceY);
    double shorter = lesser(length * paceX, height * paceY);
    for (int port = 0; port < batch.ports(); port++) {
      double x = (batch.portX[port][row] - length * 0.5) * paceX;
      double y = (batch.portY[port][row] - height * 0.5) * paceY;
      s.rowU[port] = x + y;
      s.rowV[port] = x - y;
      s.rowShare[port] = batch.beta[port][row] * alpha;
    }
    s.rowMayTie = Math.abs(1 - alpha - alpha) < LEVEL;
    double radius = Trapezoid.radius(alpha / (1 - alpha), longer, shorter);
    double u = median(s, s.rowU, radius, alpha, longer, shorter);
    double v = median(s, s.rowV, radius, alpha, longer, shorter);
    double least = response(s, u, v, alpha, longer, shorter);
    batch.expectedResponse[row] = least;
    for (int port = 0; port < batch.ports(); port++) {
      double portU = s.rowU[port];
      double portV = s.rowV[port];
      if (Math.abs(portU - u) + Math.abs(portV - v) < longer * SAME_PLACE
          || (s.rowMayTie
              && !Ties.beats(least, response(s, portU, portV, alpha, longer, shorter)))) {
        batch.dwellX[row] = batch.portX[port][row];
        batch.dwellY[row] = batch.portY[port][row];
        return;
      }
    }
    double x = ((u + v) * batch.speedX[row] + length) * 0.5;
    double y = ((u - v) * batch.speedY[row] + height) * 0.5;
    batch.dwellX[row] = s.rowMayTie ? held(x, length, batch.portX, row) : x;
    batch.dwellY[row] = s.rowMayTie ? held(y, height, batch.portY, row) : y;
  }

  /** Returns the median along one axis, given the candidate that has no port below it. */
  private static double median(
      KernelScratch s, double[] at, double first, double alpha, double longer, double shorter) {
    double perRetrieval = 1 / greater(1 - alpha, LEAST_RETRIEVALS);
    double median = first;
    for (double port : at) {
      if (port <= median) {
        double below = 0;
        for (int other = 0; other < at.length; other++) {
          below += at[other] <= port ? s.rowShare[other] : 0;
        }
        double excess = alpha - below * 2;
        s.rowMayTie |= Math.abs(1 - alpha - Math.abs(excess)) < LEVEL;
        double radius = Trapezoid.radius(Math.abs(excess * perRetrieval), longer, shorter);
        median = lesser(median, greater(port, excess < 0 ? -radius : radius));
      }
    }
    return median;
  }

  private static double response(
      KernelScratch s, double u, double v, double alpha, double longer, double shorter) {
    double sum = 0;
    for (int port = s.rowShare.length - 1; port >= 0; port--) {
      sum += (Math.abs(s.rowU[port] - u) + Math.abs(s.rowV[port] - v)) * s.rowShare[port];
    }
    return Trapezoid.meanTravel(u, v, longer, shorter) * (1 - alpha) + sum * 0.5;
  }

  /** Holds one of several optima within the span of rack and ports, which never costs time. */
  private static double held(double dwell, double side, double[][] ports, int row) {
    double low = 0;
    double high = side;
    for (double[] port : ports) {
      low = lesser(low, port[row]);
      high = greater(high, port[row]);
    }
    return lesser(greater(dwell, low), high);
  }
}
