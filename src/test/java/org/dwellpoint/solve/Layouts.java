package org.dwellpoint.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.Zone;
import org.dwellpoint.solve.kernel.KernelBatch;

/** Aisles and demands for tests. The random ones favour edges, round numbers and ties. */
public final class Layouts {
  private Layouts() {}

  /** Returns an aisle with unit speeds and ports P0, P1, ... at the given x, y pairs. */
  static Aisle unitSpeeds(double length, double height, double... ports) {
    List<Port> list = new ArrayList<>();
    for (int i = 0; i < ports.length; i += 2) {
      list.add(new Port("P" + i / 2, Port.Role.BOTH, new Point(ports[i], ports[i + 1])));
    }
    return new Aisle("A", new Rack(length, height, null), Crane.of(1, 1), list, List.of());
  }

  public static Aisle withGrid(Aisle a, int bays, int levels) {
    Rack rack = new Rack(a.rack().length(), a.rack().height(), new Grid(bays, levels));
    return new Aisle(a.name(), rack, a.crane(), a.ports(), a.zones());
  }

  static Aisle withZones(Aisle a, Zone... zones) {
    return new Aisle(a.name(), a.rack(), a.crane(), a.ports(), List.of(zones));
  }

  static Solution solve(Aisle aisle, Objective objective, Demand demand) {
    return solve(new Problem(aisle, Model.CLOSED_FORM, objective, null, List.of(demand)));
  }

  static Solution solve(Aisle aisle, double alpha, double... betas) {
    return solve(aisle, Objective.EXPECTED, new Demand(alpha, betas));
  }

  static Solution solve(Problem problem) {
    return Solver.solve(List.of(problem)).get(0).get(0);
  }

  /** Returns an aisle with the given number of input ports, and sometimes an output port. */
  public static Aisle aisle(Random random, int inputs, boolean zoned) {
    boolean round = random.nextBoolean();
    double length = round ? 4 * (1 + random.nextInt(6)) : random.nextDouble(5, 150);
    double height = round ? 4 * (1 + random.nextInt(6)) : random.nextDouble(2, 40);
    List<Port> ports = new ArrayList<>();
    for (int i = random.nextInt(3) == 0 ? -1 : 0; i < inputs; i++) {
      Point at = new Point(place(random, length), place(random, height));
      ports.add(new Port("P" + i, i < 0 ? Port.Role.OUTPUT : Port.Role.INPUT, at));
    }
    List<Zone> zones = new ArrayList<>();
    for (int i = zoned ? 1 + random.nextInt(4) : 0; i > 0; i--) {
      int x0 = random.nextInt(8);
      int y0 = random.nextInt(8);
      zones.add(
          new Zone(
              length * x0 / 8,
              length * random.nextInt(x0 + 1, 9) / 8,
              height * y0 / 8,
              height * random.nextInt(y0 + 1, 9) / 8,
              random.nextInt(i == 1 ? 1 : 0, 3)));
    }
    Crane crane = new Crane(drive(random, round), drive(random, round));
    return new Aisle("A", new Rack(length, height, null), crane, ports, zones);
  }

  public static Demand demand(Random random, int inputs) {
    double[] betas = new double[inputs];
    boolean round = random.nextBoolean();
    Arrays.setAll(betas, i -> round ? random.nextInt(2) : random.nextDouble());
    betas[random.nextInt(inputs)] = 1;
    double sum = Arrays.stream(betas).sum();
    Arrays.setAll(betas, i -> betas[i] / sum);
    return new Demand(random.nextBoolean() ? random.nextInt(5) / 4.0 : random.nextDouble(), betas);
  }

  public static void put(KernelBatch batch, int row, Aisle aisle, Demand demand) {
    batch.length[row] = aisle.rack().length();
    batch.height[row] = aisle.rack().height();
    batch.speedX[row] = aisle.crane().x().speed();
    batch.speedY[row] = aisle.crane().y().speed();
    batch.alpha[row] = demand.alpha();
    List<Port> inputs = aisle.inputs();
    for (int i = 0; i < inputs.size(); i++) {
      batch.portX[i][row] = inputs.get(i).at().x();
      batch.portY[i][row] = inputs.get(i).at().y();
      batch.beta[i][row] = demand.betas()[i];
    }
  }

  private static double place(Random random, double side) {
    return side * (random.nextInt(3) > 0 ? random.nextInt(-1, 4) / 2.0 : random.nextDouble(-1, 2));
  }

  private static Drive drive(Random random, boolean round) {
    return new Drive(
        round ? 1 : random.nextDouble(0.4, 6),
        random.nextBoolean() ? Drive.INSTANT : random.nextDouble(0.2, 3));
  }
}
