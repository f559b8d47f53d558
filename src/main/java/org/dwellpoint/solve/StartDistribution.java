package org.dwellpoint.solve;

import java.util.Arrays;
import java.util.List;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Zone;
import org.dwellpoint.site.Zones;
import org.dwellpoint.solve.kernel.KernelBatch;
import org.dwellpoint.solve.kernel.Trapezoid;
import org.dwellpoint.solve.travel.AxisRange;

/**
 * Where the next request starts in the closed form: a mixture of rectangles and ports, reached at
 * constant speed. Mutable, so that one instance serves any number of configurations.
 */
final class StartDistribution {
  /** Keeps the product of a zone's sides, in seconds, above zero. */
  private static final double LEAST_SIDE = 1e-90;

  double speedX;
  double speedY;
  final double[] portX;
  final double[] portY;

  /** The bounding box of all that has a positive probability. */
  final AxisRange spanX = new AxisRange();

  final AxisRange spanY = new AxisRange();

  /** Where {@link Medians} and {@link Minimax} leave their answer. */
  double dwellX;

  double dwellY;

  private double alpha;
  private final double[] portShare;
  private final double[] zoneX;
  private final double[] zoneY;
  private final double[] longer;
  private final double[] shorter;
  private final double[] zoneShare;
  private final AxisRange zonesX = new AxisRange();
  private final AxisRange zonesY = new AxisRange();

  StartDistribution(int ports, int zones) {
    portX = new double[ports];
    portY = new double[ports];
    portShare = new double[ports];
    zoneX = new double[zones];
    zoneY = new double[zones];
    longer = new double[zones];
    shorter = new double[zones];
    zoneShare = new double[zones];
  }

  /** Returns an aisle's geometry, to be completed by {@link #load(Demand)}. */
  static StartDistribution of(Aisle aisle) {
    List<Port> inputs = aisle.inputs();
    List<Zone> zones = Zones.shares(aisle);
    StartDistribution starts = new StartDistribution(inputs.size(), zones.size());
    starts.speedX = aisle.crane().x().speed();
    starts.speedY = aisle.crane().y().speed();
    for (int i = 0; i < inputs.size(); i++) {
      starts.portX[i] = inputs.get(i).at().x();
      starts.portY[i] = inputs.get(i).at().y();
    }
    for (int i = 0; i < zones.size(); i++) {
      Zone zone = zones.get(i);
      starts.zone(i, zone.x0(), zone.x1(), zone.y0(), zone.y1(), zone.weight());
    }
    return starts;
  }

  /**
   * Returns an aisle's geometry as a crane from another aisle meets it. That crane enters at x = 0,
   * so a port in front of the rack is as far from it as one at the same distance within.
   */
  static StartDistribution enteredAtFront(Aisle aisle) {
    StartDistribution starts = of(aisle);
    Arrays.setAll(starts.portX, port -> Math.abs(starts.portX[port]));
    return starts;
  }

  void load(Demand demand) {
    alpha = demand.alpha();
    for (int i = 0; i < portShare.length; i++) {
      portShare[i] = alpha * demand.betas()[i];
    }
    bound();
  }

  void load(KernelBatch batch, int row) {
    speedX = batch.speedX[row];
    speedY = batch.speedY[row];
    alpha = batch.alpha[row];
    zonesX.clear();
    zonesY.clear();
    zone(0, 0, batch.length[row], 0, batch.height[row], 1);
    for (int i = 0; i < portShare.length; i++) {
      portX[i] = batch.portX[i][row];
      portY[i] = batch.portY[i][row];
      portShare[i] = alpha * batch.beta[i][row];
    }
    bound();
  }

  /** Returns the expected response from a point. */
  double expected(double x, double y) {
    double retrieval = 0;
    for (int i = 0; i < zoneShare.length; i++) {
      double dx = (x - zoneX[i]) / speedX;
      double dy = (y - zoneY[i]) / speedY;
      retrieval += zoneShare[i] * Trapezoid.meanTravel(dx + dy, dx - dy, longer[i], shorter[i]);
    }
    double response = (1 - alpha) * retrieval;
    for (int i = 0; i < portShare.length; i++) {
      response +=
          portShare[i] * Math.max(Math.abs(x - portX[i]) / speedX, Math.abs(y - portY[i]) / speedY);
    }
    return response;
  }

  /** Returns the longest response from a point. */
  double worst(double x, double y) {
    return Math.max(spanX.farthest(x) / speedX, spanY.farthest(y) / speedY);
  }

  /**
   * Returns the probability below a point less that above it, along u = x + y for a {@code sign} of
   * 1 and along v = x − y for −1. Half of it is the slope of the expected response along that axis.
   */
  double balance(double x, double y, int sign) {
    double retrieval = 0;
    for (int i = 0; i < zoneShare.length; i++) {
      double t = (x - zoneX[i]) / speedX + sign * (y - zoneY[i]) / speedY;
      retrieval += zoneShare[i] * Trapezoid.balance(t, longer[i], shorter[i]);
    }
    double balance = (1 - alpha) * retrieval;
    for (int i = 0; i < portShare.length; i++) {
      double t = (x - portX[i]) / speedX + sign * (y - portY[i]) / speedY;
      balance += portShare[i] * Math.signum(t);
    }
    return balance;
  }

  private void zone(int i, double x0, double x1, double y0, double y1, double share) {
    double along = Math.max((x1 - x0) / speedX, LEAST_SIDE);
    double up = Math.max((y1 - y0) / speedY, LEAST_SIDE);
    zoneX[i] = (x0 + x1) / 2;
    zoneY[i] = (y0 + y1) / 2;
    longer[i] = Math.max(along, up);
    shorter[i] = Math.min(along, up);
    zoneShare[i] = share;
    zonesX.include(x0, x1);
    zonesY.include(y0, y1);
  }

  private void bound() {
    spanX.cover(zonesX, alpha < 1, portX, portShare);
    spanY.cover(zonesY, alpha < 1, portY, portShare);
  }
}
