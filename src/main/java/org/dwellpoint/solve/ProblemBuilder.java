package org.dwellpoint.solve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.dwellpoint.DwellException;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.Require;
import org.dwellpoint.site.Zone;
import org.jspecify.annotations.Nullable;

/**
 * One aisle and one demand as a user states them, in flags, JSON or Java. Fill it in, leaving null
 * what was not given; {@link #problem} applies the defaults and the checks.
 */
public final class ProblemBuilder {
  /** An input port. Without a name it is called by its position, from 1. */
  public record Input(@Nullable String name, double x, double y, @Nullable Double beta) {}

  public @Nullable Double length;
  public @Nullable Double height;
  public @Nullable Double speedX;
  public @Nullable Double speedY;
  public @Nullable Double accelX;
  public @Nullable Double accelY;
  public @Nullable Integer bays;
  public @Nullable Integer levels;
  public @Nullable Double alpha;
  public final List<Input> inputs = new ArrayList<>();
  public final List<Zone> zones = new ArrayList<>();
  public Objective objective = Objective.EXPECTED;
  public ModelChoice model = ModelChoice.AUTO;

  /** Returns the problem that was stated, or throws what is wrong with it. */
  public Problem problem() {
    Rack rack = new Rack(given("length_m", length), given("height_m", height), grid());
    Crane crane =
        new Crane(
            new Drive(given("speed_x_mps", speedX), acceleration("accel_x_mps2", accelX)),
            new Drive(given("speed_y_mps", speedY), acceleration("accel_y_mps2", accelY)));
    Aisle aisle = new Aisle("", rack, crane, ports(), zones);
    Demand demand = new Demand(given("alpha", alpha), betas());
    return new Problem(aisle, model.resolve(aisle, false), objective, null, List.of(demand));
  }

  private static double given(String name, @Nullable Double value) {
    if (value == null) {
      throw DwellException.configuration(
          name + " is missing.",
          "Every aisle needs length_m, height_m, speed_x_mps, speed_y_mps and alpha.");
    }
    return value;
  }

  private static double acceleration(String name, @Nullable Double value) {
    if (value == null) {
      return Drive.INSTANT;
    }
    Require.positive(name, value);
    return value;
  }

  private @Nullable Grid grid() {
    if (bays != null && levels != null) {
      return new Grid(bays, levels);
    }
    if (bays != null || levels != null) {
      throw DwellException.configuration(
          (bays == null ? "bays" : "levels") + " is missing.",
          "Give both bays and levels, or neither.");
    }
    return null;
  }

  private List<Port> ports() {
    List<Port> ports = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Input input : inputs) {
      String name = Objects.requireNonNullElse(input.name(), Integer.toString(ports.size() + 1));
      if (!names.add(name)) {
        throw DwellException.configuration(
            "Two ports are named '" + name + "'.", "Give each port a name of its own.");
      }
      ports.add(new Port(name, Port.Role.INPUT, new Point(input.x(), input.y())));
    }
    return ports.isEmpty() ? List.of(Port.DEFAULT) : ports;
  }

  private double[] betas() {
    if (inputs.isEmpty()) {
      return new double[] {1};
    }
    double[] betas = new double[inputs.size()];
    for (int i = 0; i < betas.length; i++) {
      Double beta = inputs.get(i).beta();
      if ((beta == null) != (inputs.get(0).beta() == null)) {
        throw DwellException.configuration(
            "Port " + (beta == null ? i + 1 : 1) + " has no beta, while another has.",
            "Give every port a beta, or none for equal shares.");
      }
      betas[i] = beta == null ? 1.0 / betas.length : beta;
    }
    return betas;
  }
}
