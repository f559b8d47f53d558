package org.dwellpoint.solve;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.solve.kernel.Ties;
import org.dwellpoint.solve.travel.AxisRange;
import org.jspecify.annotations.Nullable;

/**
 * A crane with several aisles at constant speed. It may wait anywhere in the bounding box of an
 * aisle's rack and ports.
 *
 * <p>A crane that needs d seconds to reach x = 0 of another aisle is, to that aisle's requests,
 * like one that stands d seconds in front of it at the same height. So the closed form gives the
 * response to every aisle, and the sum is convex. It no longer splits into two medians, and {@link
 * CuttingPlanes} finds its minimum in each aisle.
 */
final class SharedContinuousModel extends SharedCraneModel {
  private final Machine machine;
  private final double speedX;
  private final double speedY;
  private final List<Home> aisles;

  /** Where each aisle's requests start, as seen by a crane that comes from another aisle. */
  private final StartDistribution[] entered;

  private final CuttingPlanes search = new CuttingPlanes();
  private double[] shares = {};

  SharedContinuousModel(MachineProblem problem) {
    super(problem);
    machine = problem.machine();
    speedX = machine.crane().x().speed();
    speedY = machine.crane().y().speed();
    entered =
        machine.aisles().stream()
            .map(StartDistribution::enteredAtFront)
            .toArray(StartDistribution[]::new);
    aisles = IntStream.range(0, entered.length).mapToObj(Home::new).toList();
  }

  @Override
  List<? extends ResponseModel> aisles() {
    return aisles;
  }

  @Override
  void load(int demand) {
    shares = problem.shares().get(demand);
    for (int aisle = 0; aisle < entered.length; aisle++) {
      entered[aisle].load(problem.demand(aisle, demand));
      aisles.get(aisle).own.load(problem.demand(aisle, demand));
    }
    aisles.forEach(Home::refresh);
  }

  @Override
  Place best() {
    double worstAllowed =
        problem.objective() == Objective.WORST_CASE
            ? aisles.stream().mapToDouble(home -> home.worst(home.safest())).min().orElseThrow()
            : Double.POSITIVE_INFINITY;
    Place best = bestPort(worstAllowed);
    for (Home home : aisles) {
      Point point = home.bestPoint(worstAllowed, toBeat(best));
      if (point != null && Ties.beats(home.expected(point), toBeat(best))) {
        best = new Place(home.index, point, null, home.expected(point));
      }
    }
    Home home = aisles.get(Objects.requireNonNull(best).aisle());
    if (best.stop() != null || home.cells == null) {
      return best;
    }
    Stop stop = home.bestStop(home.cells, problem.objective()).stop();
    return new Place(home.index, best.at(), stop, best.expected());
  }

  @Override
  double expected(int aisle, Point from) {
    return aisles.get(aisle).expected(from);
  }

  /** The responses from within one aisle. */
  private final class Home extends ConvexModel implements CuttingPlanes.Surface {
    final int index;
    final StartDistribution own;
    private final double[] changeSeconds;

    // Where the crane may wait.
    private final AxisRange roomX = new AxisRange();
    private final AxisRange roomY = new AxisRange();

    // Where requests start. Those of other aisles count as lying that far to both sides of x = 0.
    private final AxisRange spanX = new AxisRange();
    private final AxisRange spanY = new AxisRange();

    private Point optimum;

    Home(int index) {
      super(machine.aisles().get(index));
      this.index = index;
      Aisle aisle = machine.aisles().get(index);
      own = StartDistribution.of(aisle);
      changeSeconds =
          IntStream.range(0, entered.length)
              .mapToDouble(other -> machine.changeSeconds(index, other))
              .toArray();
      roomX.include(0, aisle.rack().length());
      roomY.include(0, aisle.rack().height());
      for (Port port : ports) {
        roomX.include(port.at().x(), port.at().x());
        roomY.include(port.at().y(), port.at().y());
      }
      optimum = aisle.rack().center();
    }

    void refresh() {
      spanX.clear();
      spanY.clear();
      for (int aisle = 0; aisle < entered.length; aisle++) {
        if (shares[aisle] > 0) {
          double away = changeSeconds[aisle] * speedX + entered[aisle].spanX.high;
          spanX.include(
              aisle == index ? own.spanX.low : -away, aisle == index ? own.spanX.high : away);
          spanY.include(entered[aisle].spanY.low, entered[aisle].spanY.high);
        }
      }
    }

    /** Returns a point with the least worst case. */
    Point safest() {
      return new Point(roomX.nearest(spanX.middle()), roomY.nearest(spanY.middle()));
    }

    /** Returns the best point within a worst case, or null if none can beat the given time. */
    @Nullable Point bestPoint(double worstAllowed, double toBeat) {
      Point safest = safest();
      if (Ties.beats(worstAllowed, worst(safest))) {
        return null;
      }
      AxisRange x = within(roomX, spanX, worstAllowed * speedX, safest.x());
      AxisRange y = within(roomY, spanY, worstAllowed * speedY, safest.y());
      Point found = search.minimize(this, x, y, toBeat);
      if (found == null) {
        return null;
      }
      // The search only approaches an optimum on an edge or a kink, such as x = 0.
      found = unlessWorse(new Point(x.nearest(rounded(found.x())), found.y()), found);
      optimum = unlessWorse(new Point(found.x(), y.nearest(rounded(found.y()))), found);
      return optimum;
    }

    @Override
    public double at(double x, double y, double[] slope) {
      double alongX = 0;
      double alongY = 0;
      for (int aisle = 0; aisle < entered.length; aisle++) {
        StartDistribution starts = aisle == index ? own : entered[aisle];
        double seen = seenFrom(aisle, x);
        double u = starts.balance(seen, y, 1);
        double v = starts.balance(seen, y, -1);
        alongX += shares[aisle] * (u + v) * (aisle == index ? 1 : -Math.signum(x));
        alongY += shares[aisle] * (u - v);
      }
      slope[0] = alongX / (2 * speedX);
      slope[1] = alongY / (2 * speedY);
      return expected(x, y);
    }

    @Override
    double expected(double x, double y) {
      double response = 0;
      for (int aisle = 0; aisle < entered.length; aisle++) {
        StartDistribution starts = aisle == index ? own : entered[aisle];
        response += shares[aisle] * starts.expected(seenFrom(aisle, x), y);
      }
      return response;
    }

    @Override
    Point optimum() {
      return optimum;
    }

    @Override
    AxisRange spanX() {
      return spanX;
    }

    @Override
    AxisRange spanY() {
      return spanY;
    }

    /** Returns where along an aisle a crane at x of this one seems to stand. */
    private double seenFrom(int aisle, double x) {
      return aisle == index ? x : -(Math.abs(x) + changeSeconds[aisle] * speedX);
    }

    private Point unlessWorse(Point wanted, Point found) {
      return Ties.beats(expected(found), expected(wanted)) ? found : wanted;
    }
  }

  /** Returns the part of the room within reach of the whole span; {@code safest} always is. */
  private static AxisRange within(AxisRange room, AxisRange span, double reach, double safest) {
    AxisRange range = new AxisRange();
    range.include(room.nearest(span.high - reach), room.nearest(span.low + reach));
    range.include(safest, safest);
    return range;
  }

  /** Rounds to a micrometre, and never to −0. */
  private static double rounded(double metres) {
    return Math.rint(metres * 1e6) / 1e6 + 0.0;
  }
}
