package org.dwellpoint.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Zone;

/** Response times straight from their definitions, by other means than the solver's. */
public record Oracle(Aisle aisle, Demand demand, double[] cellWeights) {
  /** Returns the oracle of the closed form; with cell weights, it is that of the discrete model. */
  public static Oracle closedForm(Aisle aisle, Demand demand) {
    return new Oracle(aisle, demand, null);
  }

  public double expected(Point from) {
    double sum = 0;
    double weight = 0;
    if (cellWeights == null) {
      for (Zone z : zones()) {
        double x0 = (z.x0() - from.x()) / aisle.crane().x().speed();
        double x1 = (z.x1() - from.x()) / aisle.crane().x().speed();
        double y0 = (z.y0() - from.y()) / aisle.crane().y().speed();
        double y1 = (z.y1() - from.y()) / aisle.crane().y().speed();
        double integral = corner(x1, y1) - corner(x0, y1) - corner(x1, y0) + corner(x0, y0);
        sum += z.weight() * integral / ((x1 - x0) * (y1 - y0));
        weight += z.weight();
      }
    } else {
      for (int cell = 0; cell < cellWeights.length; cell++) {
        sum += cellWeights[cell] * seconds(from, aisle.rack().centerOf(cell));
        weight += cellWeights[cell];
      }
    }
    double response = (1 - demand.alpha()) * sum / weight;
    int input = 0;
    for (Port port : aisle.ports()) {
      if (port.isInput()) {
        response += demand.alpha() * demand.betas()[input++] * seconds(from, port.at());
      }
    }
    return response;
  }

  double worst(Point from) {
    double worst = 0;
    if (demand.alpha() < 1 && cellWeights == null) {
      for (Zone z : zones()) {
        if (z.weight() > 0) {
          worst = Math.max(worst, seconds(from, new Point(z.x0(), z.y0())));
          worst = Math.max(worst, seconds(from, new Point(z.x1(), z.y1())));
        }
      }
    } else if (demand.alpha() < 1) {
      for (int cell = 0; cell < cellWeights.length; cell++) {
        if (cellWeights[cell] > 0) {
          worst = Math.max(worst, seconds(from, aisle.rack().centerOf(cell)));
        }
      }
    }
    int input = 0;
    for (Port port : aisle.ports()) {
      if (port.isInput() && demand.alpha() * demand.betas()[input++] > 0) {
        worst = Math.max(worst, seconds(from, port.at()));
      }
    }
    return worst;
  }

  /** Returns every port and every cell. */
  List<Point> stops() {
    List<Point> stops = new ArrayList<>(aisle.ports().stream().map(Port::at).toList());
    for (int cell = 0; cell < aisle.rack().grid().cells(); cell++) {
      stops.add(aisle.rack().centerOf(cell));
    }
    return stops;
  }

  /** Returns the least of a convex function around the rack, by nested golden-section search. */
  double least(ToDoubleFunction<Point> cost) {
    return search(
        x -> search(y -> cost.applyAsDouble(new Point(x, y)), aisle.rack().height()),
        aisle.rack().length());
  }

  private static double search(DoubleUnaryOperator cost, double side) {
    double ratio = (Math.sqrt(5) - 1) / 2;
    double low = -1.5 * side;
    double high = 2.5 * side;
    double left = cost.applyAsDouble(high - ratio * (high - low));
    double right = cost.applyAsDouble(low + ratio * (high - low));
    for (int i = 0; i < 55; i++) {
      if (left < right) {
        high = low + ratio * (high - low);
        right = left;
        left = cost.applyAsDouble(high - ratio * (high - low));
      } else {
        low = high - ratio * (high - low);
        left = right;
        right = cost.applyAsDouble(low + ratio * (high - low));
      }
    }
    return Math.min(left, right);
  }

  List<Zone> zones() {
    return aisle.zones().isEmpty()
        ? List.of(new Zone(0, aisle.rack().length(), 0, aisle.rack().height(), 1))
        : aisle.zones();
  }

  private double seconds(Point from, Point to) {
    Crane crane = aisle.crane();
    return cellWeights != null
        ? crane.seconds(from, to)
        : Math.max(
            Math.abs(from.x() - to.x()) / crane.x().speed(),
            Math.abs(from.y() - to.y()) / crane.y().speed());
  }

  /** The signed integral of max(|x|, |y|) over the rectangle from the origin to (w, h). */
  static double corner(double w, double h) {
    double big = Math.max(Math.abs(w), Math.abs(h));
    double small = Math.min(Math.abs(w), Math.abs(h));
    return Math.signum(w * h) * (small * big * big / 2 + small * small * small / 6);
  }
}
