package org.dwellpoint.solve;

/** The kernel that takes one row at a time, and the reference for {@link VectorKernel}. */
final class ScalarKernel implements Kernel {
  static final ScalarKernel INSTANCE = new ScalarKernel();

  private ScalarKernel() {}

  @Override
  public void solve(Batch batch, int from, int to) {
    if (batch.ports() == 1) {
      onePort(batch, from, to);
    } else {
      for (int row = from; row < to; row++) {
        manyPorts(batch, row);
      }
    }
  }

  /** With one port, each median is the port's coordinate, held within a radius of the centre. */
  private static void onePort(Batch batch, int from, int to) {
    double[] portX = batch.portX[0];
    double[] portY = batch.portY[0];
    for (int row = from; row < to; row++) {
      double length = batch.length[row];
      double height = batch.height[row];
      double speedX = batch.speedX[row];
      double speedY = batch.speedY[row];
      double alpha = batch.alpha[row];
      double perSpeeds = 1 / (speedX * speedY);
      double paceX = speedY * perSpeeds;
      double paceY = speedX * perSpeeds;
      double longer = Math.max(length * paceX, height * paceY);
      double shorter = Math.min(length * paceX, height * paceY);
      double x = (portX[row] - length * 0.5) * paceX;
      double y = (portY[row] - height * 0.5) * paceY;
      double radius = Trapezoid.radius(alpha / (1 - alpha), longer, shorter);
      double u = Math.max(Math.min(x + y, radius), -radius);
      double v = Math.max(Math.min(x - y, radius), -radius);
      double toPort = (Math.abs(x + y - u) + Math.abs(x - y - v)) * 0.5;
      batch.dwellX[row] = toPort == 0 ? portX[row] : ((u + v) * speedX + length) * 0.5;
      batch.dwellY[row] = toPort == 0 ? portY[row] : ((u - v) * speedY + height) * 0.5;
      batch.expectedResponse[row] =
          Trapezoid.meanTravel(u, v, longer, shorter) * (1 - alpha) + toPort * alpha;
    }
  }

  private static void manyPorts(Batch batch, int row) {
    double[] portU = batch.scratch.rowU;
    double[] portV = batch.scratch.rowV;
    double[] share = batch.scratch.rowShare;
    double length = batch.length[row];
    double height = batch.height[row];
    double alpha = batch.alpha[row];
    double paceX = 1 / batch.speedX[row];
    double paceY = 1 / batch.speedY[row];
    double longer = Math.max(length * paceX, height * paceY);
    double shorter = Math.min(length * paceX, height * paceY);
    for (int port = 0; port < share.length; port++) {
      double x = (batch.portX[port][row] - length * 0.5) * paceX;
      double y = (batch.portY[port][row] - height * 0.5) * paceY;
      portU[port] = x + y;
      portV[port] = x - y;
      share[port] = batch.beta[port][row] * alpha;
    }
    double perRetrieval = 1 / Math.max(1 - alpha, LEAST_RETRIEVALS);
    double u = median(portU, share, alpha, perRetrieval, longer, shorter);
    double v = median(portV, share, alpha, perRetrieval, longer, shorter);
    double least = response(batch.scratch, u, v, alpha, longer, shorter);
    for (int port = 0; port < share.length; port++) {
      double atPort = response(batch.scratch, portU[port], portV[port], alpha, longer, shorter);
      if (!Ties.beats(least, atPort)) {
        batch.dwellX[row] = batch.portX[port][row];
        batch.dwellY[row] = batch.portY[port][row];
        batch.expectedResponse[row] = atPort;
        return;
      }
    }
    batch.dwellX[row] = ((u + v) * batch.speedX[row] + length) * 0.5;
    batch.dwellY[row] = ((u - v) * batch.speedY[row] + height) * 0.5;
    hold(batch.dwellX, batch.length, batch.portX, row, row + 1);
    hold(batch.dwellY, batch.height, batch.portY, row, row + 1);
    batch.expectedResponse[row] = least;
  }

  private static double median(
      double[] at,
      double[] share,
      double alpha,
      double perRetrieval,
      double longer,
      double shorter) {
    double median = Trapezoid.radius(alpha * perRetrieval, longer, shorter);
    for (double port : at) {
      if (port < median) {
        double below = 0;
        for (int other = 0; other < at.length; other++) {
          below += at[other] <= port ? share[other] : 0;
        }
        double balance = (alpha - below * 2) * perRetrieval;
        double radius = Trapezoid.radius(Math.abs(balance), longer, shorter);
        median = Math.min(median, Math.max(port, balance < 0 ? -radius : radius));
      }
    }
    return median;
  }

  private static double response(
      Scratch ports, double u, double v, double alpha, double longer, double shorter) {
    double sum = 0;
    for (int port = 0; port < ports.rowShare.length; port++) {
      sum +=
          (Math.abs(ports.rowU[port] - u) + Math.abs(ports.rowV[port] - v)) * ports.rowShare[port];
    }
    return Trapezoid.meanTravel(u, v, longer, shorter) * (1 - alpha) + sum * 0.5;
  }

  /** Holds coordinates within the span of the rack and the ports, which never costs time. */
  static void hold(double[] dwell, double[] side, double[][] ports, int from, int to) {
    for (int row = from; row < to; row++) {
      if (dwell[row] < 0 || dwell[row] > side[row]) {
        double low = 0;
        double high = side[row];
        for (double[] port : ports) {
          low = Math.min(low, port[row]);
          high = Math.max(high, port[row]);
        }
        dwell[row] = Math.min(Math.max(dwell[row], low), high);
      }
    }
  }
}
