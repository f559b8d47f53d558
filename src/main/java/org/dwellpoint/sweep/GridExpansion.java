package org.dwellpoint.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.dwellpoint.job.SweepGrid;
import org.dwellpoint.job.SweepGrid.Axis;
import org.dwellpoint.job.SweepGrid.Inlet;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Rack;
import org.dwellpoint.solve.kernel.KernelBatch;

/**
 * The configurations of one layout for one aisle and shift, written straight into kernel columns.
 */
final class GridExpansion {
  private static final Axis[] AXES = Axis.values();

  private final double[][] values = new double[AXES.length][];
  private final List<Inlet> inlets;
  private final double[] betas;
  private final boolean sweepsBeta;

  GridExpansion(SweepGrid grid, SweepGrid.Layout layout, Aisle aisle, MeanDemand demand) {
    boolean own = layout.inlets().isEmpty();
    inlets =
        own
            ? aisle.inputs().stream().map(port -> inlet(port.at(), aisle.rack(), grid)).toList()
            : layout.inlets();
    betas = own ? demand.betas() : betas(inlets);
    sweepsBeta = !grid.values(Axis.BETA).isEmpty() && inlets.size() > 1;
    for (Axis axis : AXES) {
      double unswept =
          switch (axis) {
            case LENGTH_M -> aisle.rack().length();
            case HEIGHT_M -> aisle.rack().height();
            case SPEED_X_MPS -> aisle.crane().x().speed();
            case SPEED_Y_MPS -> aisle.crane().y().speed();
            case BETA -> betas[0];
            case ALPHA -> demand.alpha();
          };
      List<Double> swept = grid.values(axis);
      values[axis.ordinal()] =
          swept.isEmpty()
              ? new double[] {unswept}
              : swept.stream().mapToDouble(value -> value).toArray();
    }
  }

  int ports() {
    return inlets.size();
  }

  /** Fills a batch's first rows with this layout's configurations from the given one on. */
  void fill(KernelBatch batch, long first, int rows) {
    long stride = 1;
    for (int axis = AXES.length - 1; axis >= 0; axis--) {
      repeat(values[axis], stride, first, column(batch, AXES[axis]), rows);
      stride *= values[axis].length;
    }
    double others = Arrays.stream(betas).skip(1).sum();
    for (int port = 0; port < inlets.size(); port++) {
      Inlet inlet = inlets.get(port);
      line(inlet.xMetres(), inlet.xShare(), batch.length, batch.portX[port], rows);
      line(inlet.yMetres(), inlet.yShare(), batch.height, batch.portY[port], rows);
      if (!sweepsBeta) {
        Arrays.fill(batch.beta[port], 0, rows, betas[port]);
      } else if (port > 0) {
        // The other ports share what the first leaves, in their own proportions.
        double part = others > 0 ? betas[port] / others : 1.0 / (betas.length - 1);
        line(part, -part, batch.beta[0], batch.beta[port], rows);
      }
    }
  }

  private static double[] column(KernelBatch batch, Axis axis) {
    return switch (axis) {
      case LENGTH_M -> batch.length;
      case HEIGHT_M -> batch.height;
      case SPEED_X_MPS -> batch.speedX;
      case SPEED_Y_MPS -> batch.speedY;
      case BETA -> batch.beta[0];
      case ALPHA -> batch.alpha;
    };
  }

  /** Writes one digit of an odometer: each value {@code stride} times, round and round. */
  private static void repeat(double[] values, long stride, long first, double[] into, int rows) {
    if (values.length == 1) {
      Arrays.fill(into, 0, rows, values[0]);
      return;
    }
    int value = (int) (first / stride % values.length);
    long left = stride - first % stride;
    for (int row = 0; row < rows; row++) {
      into[row] = values[value];
      if (--left == 0) {
        left = stride;
        value = value + 1 == values.length ? 0 : value + 1;
      }
    }
  }

  private static void line(double offset, double slope, double[] from, double[] into, int rows) {
    for (int row = 0; row < rows; row++) {
      into[row] = offset + slope * from[row];
    }
  }

  /** In a rack of another size, a port keeps its relative place and its distance from the face. */
  private static Inlet inlet(Point at, Rack rack, SweepGrid grid) {
    double x =
        grid.values(Axis.LENGTH_M).isEmpty() ? 0 : Math.max(0, Math.min(at.x(), rack.length()));
    double y =
        grid.values(Axis.HEIGHT_M).isEmpty() ? 0 : Math.max(0, Math.min(at.y(), rack.height()));
    return new Inlet(x / rack.length(), at.x() - x, y / rack.height(), at.y() - y, null);
  }

  private static double[] betas(List<Inlet> inlets) {
    double[] given =
        inlets.stream()
            .mapToDouble(inlet -> Objects.requireNonNullElse(inlet.beta(), 1.0))
            .toArray();
    double sum = Arrays.stream(given).sum();
    return Arrays.stream(given).map(beta -> beta / sum).toArray();
  }
}
