package org.dwellpoint.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.SharedCrane;
import org.dwellpoint.site.Zone;

/**
 * A shared crane's response times under one demand, straight from their definitions. It uses
 * neither the solver nor the machine's own rule for a move.
 */
record MachineOracle(MachineProblem problem, int demand) {
  /** A request's start, or one corner of a zone, whose chance then belongs to the whole zone. */
  private record Start(int aisle, Point at, double chance) {}

  double expected(int home, Point from) {
    double sum = 0;
    for (int a = 0; a < problem.aisles().size(); a++) {
      for (Start start : points(a)) {
        sum += start.chance() * seconds(home, from, a, start.at());
      }
      if (problem.model() == Model.CLOSED_FORM) {
        sum += retrievalChance(a) * meanToZones(home, from, a);
      }
    }
    return sum;
  }

  double worst(int home, Point from) {
    double worst = 0;
    for (int a = 0; a < problem.aisles().size(); a++) {
      List<Start> starts = points(a);
      for (Zone z : problem.model() == Model.CLOSED_FORM ? zones(a) : List.<Zone>of()) {
        starts.add(new Start(a, new Point(z.x0(), z.y0()), retrievalChance(a) * z.weight()));
        starts.add(new Start(a, new Point(z.x1(), z.y1()), retrievalChance(a) * z.weight()));
      }
      for (Start start : starts) {
        worst = Math.max(worst, start.chance() > 0 ? seconds(home, from, a, start.at()) : 0);
      }
    }
    return worst;
  }

  /** Returns an aisle's ports and cells. */
  List<Point> stops(int home) {
    return Oracle.closedForm(aisle(home), null).stops();
  }

  /** Returns the least of a convex cost over the box of a rack and its ports, by golden section. */
  double least(int home, ToDoubleFunction<Point> cost) {
    List<Point> box = new ArrayList<>(aisle(home).ports().stream().map(Port::at).toList());
    box.add(new Point(0, 0));
    box.add(new Point(aisle(home).rack().length(), aisle(home).rack().height()));
    return search(
        x -> search(y -> cost.applyAsDouble(new Point(x, y)), box, Point::y), box, Point::x);
  }

  private static double search(
      DoubleUnaryOperator cost, List<Point> box, ToDoubleFunction<Point> axis) {
    double ratio = (Math.sqrt(5) - 1) / 2;
    double low = box.stream().mapToDouble(axis).min().orElseThrow();
    double high = box.stream().mapToDouble(axis).max().orElseThrow();
    double left = cost.applyAsDouble(high - ratio * (high - low));
    double right = cost.applyAsDouble(low + ratio * (high - low));
    for (int i = 0; i < 45; i++) {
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

  /** Returns the input ports and, in the discrete model, the cells. */
  private List<Start> points(int a) {
    List<Start> starts = new ArrayList<>();
    Demand own = problem.aisles().get(a).demands().get(demand);
    for (Port port : aisle(a).ports()) {
      if (port.isInput()) {
        starts.add(new Start(a, port.at(), share(a) * own.alpha() * own.betas()[starts.size()]));
      }
    }
    double[] weights = problem.aisles().get(a).cellWeights();
    for (int cell = 0; weights != null && cell < weights.length; cell++) {
      starts.add(new Start(a, aisle(a).rack().centerOf(cell), retrievalChance(a) * weights[cell]));
    }
    return starts;
  }

  /** Integrates max(time along the floor, lift's time) over each zone, by its four corners. */
  private double meanToZones(int home, Point from, int a) {
    double speedX = aisle(a).crane().x().speed();
    double speedY = aisle(a).crane().y().speed();
    double before = home == a ? -from.x() / speedX : Math.abs(from.x()) / speedX + change(home, a);
    double sum = 0;
    double weight = 0;
    for (Zone z : zones(a)) {
      double x0 = before + z.x0() / speedX;
      double x1 = before + z.x1() / speedX;
      double y0 = (z.y0() - from.y()) / speedY;
      double y1 = (z.y1() - from.y()) / speedY;
      double integral =
          Oracle.corner(x1, y1)
              - Oracle.corner(x0, y1)
              - Oracle.corner(x1, y0)
              + Oracle.corner(x0, y0);
      sum += z.weight() * integral / ((x1 - x0) * (y1 - y0));
      weight += z.weight();
    }
    return sum / weight;
  }

  private double seconds(int home, Point from, int a, Point to) {
    Drive x = aisle(a).crane().x();
    double floor =
        home == a
            ? axis(x, to.x() - from.x())
            : axis(x, from.x()) + change(home, a) + axis(x, to.x());
    return Math.max(floor, axis(aisle(a).crane().y(), to.y() - from.y()));
  }

  private double axis(Drive drive, double metres) {
    double d = Math.abs(metres);
    double v = drive.speed();
    double a = problem.model() == Model.DISCRETE ? drive.acceleration() : Drive.INSTANT;
    return d >= v * v / a ? d / v + v / a : 2 * Math.sqrt(d / a);
  }

  private double change(int from, int to) {
    SharedCrane crane = aisle(from).sharedCrane();
    return crane.transferSeconds()
        + Math.abs(aisle(to).sharedCrane().z() - crane.z()) / crane.transferSpeed();
  }

  private List<Zone> zones(int a) {
    return Oracle.closedForm(aisle(a), null).zones();
  }

  private double retrievalChance(int a) {
    return share(a) * (1 - problem.aisles().get(a).demands().get(demand).alpha());
  }

  private double share(int a) {
    return problem.shares().get(demand)[a];
  }

  private Aisle aisle(int a) {
    return problem.machine().aisles().get(a);
  }
}
