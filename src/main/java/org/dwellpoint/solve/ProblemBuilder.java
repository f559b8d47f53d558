package org.dwellpoint.solve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.dwellpoint.DwellException;
import org.dwellpoint.Fault;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.Require;
import org.dwellpoint.site.SharedCrane;
import org.dwellpoint.site.Zone;
import org.jspecify.annotations.Nullable;

/**
 * One crane and one demand as a user states them, in flags, JSON or Java. Fill it in, leaving null
 * what was not given; {@link #problem} applies the defaults and the checks.
 *
 * <p>A crane that serves several aisles has a builder for each in {@link #aisles}. What an aisle
 * leaves out, it takes from the crane's.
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

  // Of a shared crane.
  public @Nullable Double transferSeconds;
  public @Nullable Double transferSpeed;
  public final List<ProblemBuilder> aisles = new ArrayList<>();

  // Of an aisle of a shared crane. Without a name it is called by its position, from 1.
  public @Nullable String name;
  public @Nullable Double z;
  public @Nullable Double share;

  /** Returns the problem that was stated, or throws what is wrong with it. */
  public MachineProblem problem() {
    if (!aisles.isEmpty()) {
      return sharedProblem();
    }
    if (transferSeconds != null || transferSpeed != null) {
      throw DwellException.configuration(
          "A change of aisle is described, but no aisles are.",
          "List the crane's aisles, or leave out transfer_s and transfer_speed_mps.");
    }
    Aisle aisle = aisle("");
    return MachineProblem.of(
        new Problem(aisle, model.resolve(aisle, false), objective, null, List.of(demand())));
  }

  private MachineProblem sharedProblem() {
    double seconds = ofSharedCrane("transfer_s", transferSeconds);
    double speed = ofSharedCrane("transfer_speed_mps", transferSpeed);
    List<Aisle> layouts = new ArrayList<>();
    List<Demand> demands = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (ProblemBuilder own : aisles) {
      String label = distinctName("aisle", own.name, names);
      try {
        own.inherit(this);
        SharedCrane shared = new SharedCrane("", ofSharedCrane("z_m", own.z), seconds, speed);
        layouts.add(own.aisle(label).withSharedCrane(shared));
        demands.add(own.demand());
      } catch (DwellException e) {
        List<Fault> placed = e.faults().stream().map(f -> f.within("Aisle " + label)).toList();
        throw DwellException.of(e.kind(), placed, e);
      }
    }
    Machine machine = new Machine(layouts);
    Model resolved = model.resolve(machine, false);
    List<Problem> problems = new ArrayList<>();
    for (int i = 0; i < layouts.size(); i++) {
      problems.add(new Problem(layouts.get(i), resolved, objective, null, List.of(demands.get(i))));
    }
    double[] shares = allOrEqual("aisle", "share", aisles, own -> own.share);
    return new MachineProblem(machine, problems, List.of(shares));
  }

  private void inherit(ProblemBuilder crane) {
    length = length == null ? crane.length : length;
    height = height == null ? crane.height : height;
    speedX = speedX == null ? crane.speedX : speedX;
    speedY = speedY == null ? crane.speedY : speedY;
    accelX = accelX == null ? crane.accelX : accelX;
    accelY = accelY == null ? crane.accelY : accelY;
    bays = bays == null ? crane.bays : bays;
    levels = levels == null ? crane.levels : levels;
    alpha = alpha == null ? crane.alpha : alpha;
    inputs.addAll(inputs.isEmpty() ? crane.inputs : List.of());
    zones.addAll(zones.isEmpty() ? crane.zones : List.of());
  }

  private Aisle aisle(String label) {
    Rack rack = new Rack(given("length_m", length), given("height_m", height), grid());
    Crane crane =
        new Crane(
            new Drive(given("speed_x_mps", speedX), acceleration("accel_x_mps2", accelX)),
            new Drive(given("speed_y_mps", speedY), acceleration("accel_y_mps2", accelY)));
    return new Aisle(label, rack, crane, ports(), zones);
  }

  private Demand demand() {
    double[] betas =
        inputs.isEmpty() ? new double[] {1} : allOrEqual("port", "beta", inputs, Input::beta);
    return new Demand(given("alpha", alpha), betas);
  }

  private static double ofSharedCrane(String key, @Nullable Double value) {
    if (value == null) {
      throw DwellException.configuration(
          key + " is missing.",
          "A shared crane needs transfer_s and transfer_speed_mps, and z_m for each aisle.");
    }
    return value;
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
      String label = distinctName("port", input.name(), names);
      ports.add(new Port(label, Port.Role.INPUT, new Point(input.x(), input.y())));
    }
    return ports.isEmpty() ? List.of(Port.DEFAULT) : ports;
  }

  /** Returns the given name or else the position, and adds it to the names that are taken. */
  private static String distinctName(String thing, @Nullable String given, Set<String> taken) {
    String label = Objects.requireNonNullElse(given, Integer.toString(taken.size() + 1));
    if (!taken.add(label)) {
      throw DwellException.configuration(
          "Two " + thing + "s are named '" + label + "'.",
          "Give each " + thing + " a name of its own.");
    }
    return label;
  }

  /** Returns the share that each item gives, or equal shares if none does. */
  private static <T> double[] allOrEqual(
      String thing, String key, List<T> items, Function<T, @Nullable Double> shareOf) {
    double[] shares = new double[items.size()];
    for (int i = 0; i < shares.length; i++) {
      Double given = shareOf.apply(items.get(i));
      if ((given == null) != (shareOf.apply(items.get(0)) == null)) {
        String title = thing.substring(0, 1).toUpperCase(Locale.ROOT) + thing.substring(1);
        throw DwellException.configuration(
            title + " " + (given == null ? i + 1 : 1) + " has no " + key + ", while another has.",
            "Give every " + thing + " a " + key + ", or none for equal shares.");
      }
      shares[i] = given == null ? 1.0 / shares.length : given;
    }
    return shares;
  }
}
