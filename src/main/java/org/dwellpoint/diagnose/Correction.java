package org.dwellpoint.diagnose;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableSet;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.text.Names;

/**
 * The model as it would be if the tables had one of the usual slips. The list is short on purpose:
 * durations can tell such gross cases apart, but are too noisy to fit speeds from.
 *
 * @param condition completes "The durations fit clearly better if"
 */
record Correction(Finding.Kind kind, String condition, TravelModel model) {
  private static final double FOOT = 0.3048;
  private static final int FEWEST_OF_A_PORT = 10;
  private static final int PORTS_IN_ALL_SETS = 4;

  static List<Correction> of(TravelModel given, List<Trip> trips) {
    Drive x = given.machine().crane().x();
    Drive y = given.machine().crane().y();
    double aspect = given.rack().height() / given.rack().length();
    List<Correction> all = new ArrayList<>();
    all.add(swap("the crane's figures for x and y", given.with(new Crane(y, x))));
    Crane speedsOnly =
        new Crane(new Drive(y.speed(), x.acceleration()), new Drive(x.speed(), y.acceleration()));
    all.add(swap("speed_x_mps and speed_y_mps", given.with(speedsOnly)));
    all.add(swap("length_m and height_m", given.stretched(aspect, 1 / aspect)));
    lengths(all, given, "ft", FOOT);
    lengths(all, given, "cm", 0.01);
    lengths(all, given, "mm", 0.001);
    speeds(all, given, "m/min", 1 / 60.0);
    speeds(all, given, "ft/min", FOOT / 60);
    speeds(all, given, "ft/s", FOOT);
    all.removeIf(correction -> !correction.isOfRealSize());
    for (Set<Integer> ports : portSets(given, trips)) {
      all.add(mirror(given, ports));
    }
    return all;
  }

  /**
   * Returns models that differ from the given one as a real crane differs from its data sheet: it
   * runs somewhat slower or faster, or the table leaves out its accelerations. A correction that
   * fits no better than one of these is no evidence of a slip.
   */
  static List<TravelModel> harmless(TravelModel given) {
    Crane crane = given.machine().crane();
    List<TravelModel> models = new ArrayList<>();
    for (Drive x : harmless(crane.x())) {
      for (Drive y : harmless(crane.y())) {
        models.add(given.with(new Crane(x, y)));
      }
    }
    return models;
  }

  private static List<Drive> harmless(Drive drive) {
    double speed = Math.min(Math.max(drive.speed(), 1e-6), 1e6);
    if (!drive.accelerates()) {
      return DoubleStream.of(0.3, 0.5, 1, 2, Drive.INSTANT)
          .mapToObj(acceleration -> new Drive(speed, acceleration))
          .toList();
    }
    return DoubleStream.of(0.7, 1, 1.4)
        .mapToObj(factor -> new Drive(speed * factor, drive.acceleration()))
        .toList();
  }

  /** A wrong unit is suspected only where the corrected figure is not absurdly small. */
  private boolean isOfRealSize() {
    Crane crane = model.machine().crane();
    return kind != Finding.Kind.WRONG_UNIT
        || (model.rack().length() * model.stretchX() >= 2
            && model.rack().height() * model.stretchY() >= 1
            && crane.x().speed() >= 0.2
            && crane.y().speed() >= 0.1);
  }

  /** Returns the sets of ports to try at the other end: all sets of a few, else the likely ones. */
  private static Set<Set<Integer>> portSets(TravelModel given, List<Trip> trips) {
    double middle = given.rack().length() / 2;
    List<Integer> movable =
        trips.stream()
            .collect(groupingBy(trip -> trip.port().port(), TreeMap::new, counting()))
            .entrySet()
            .stream()
            .filter(port -> port.getValue() >= FEWEST_OF_A_PORT)
            .map(Map.Entry::getKey)
            .filter(port -> Math.abs(given.port(port).at().x() - middle) > middle / 2)
            .toList();
    Set<Set<Integer>> sets = new LinkedHashSet<>();
    if (movable.size() <= PORTS_IN_ALL_SETS) {
      for (int bits = 1; bits < 1 << movable.size(); bits++) {
        long chosen = bits;
        sets.add(where(movable, port -> (chosen >> movable.indexOf(port) & 1) == 1));
      }
    } else {
      movable.forEach(port -> sets.add(Set.of(port)));
      sets.add(where(movable, port -> given.port(port).at().x() < middle));
      sets.add(where(movable, port -> given.port(port).at().x() > middle));
      sets.add(Set.copyOf(movable));
    }
    sets.remove(Set.<Integer>of());
    return sets;
  }

  private static Set<Integer> where(List<Integer> ports, Predicate<Integer> test) {
    return ports.stream().filter(test).collect(toUnmodifiableSet());
  }

  private static Correction mirror(TravelModel given, Set<Integer> ports) {
    String names =
        ports.stream()
            .sorted()
            .map(port -> Names.quote(given.ports().get(port).name()))
            .collect(joining(" and "));
    String subject = ports.size() == 1 ? "port " + names + " is" : "ports " + names + " are each";
    return new Correction(
        Finding.Kind.PORT_AT_OTHER_END,
        subject + " at the other end of the aisle",
        given.mirroring(ports));
  }

  private static Correction swap(String figures, TravelModel model) {
    return new Correction(Finding.Kind.SWAPPED_AXES, figures + " are swapped", model);
  }

  private static void lengths(List<Correction> all, TravelModel given, String unit, double factor) {
    all.add(unit("length_m and height_m are", unit, given.stretched(factor, factor)));
    all.add(unit("length_m is", unit, given.stretched(factor, 1)));
    all.add(unit("height_m is", unit, given.stretched(1, factor)));
  }

  private static void speeds(List<Correction> all, TravelModel given, String unit, double factor) {
    Crane crane = given.machine().crane();
    if (Math.min(crane.x().speed(), crane.y().speed()) < 1e-6) {
      return; // Any slower, and it would not be a crane that the model accepts.
    }
    Drive x = new Drive(crane.x().speed() * factor, crane.x().acceleration());
    Drive y = new Drive(crane.y().speed() * factor, crane.y().acceleration());
    all.add(unit("the speeds are", unit, given.with(new Crane(x, y))));
    all.add(unit("speed_x_mps is", unit, given.with(new Crane(x, crane.y()))));
    all.add(unit("speed_y_mps is", unit, given.with(new Crane(crane.x(), y))));
  }

  private static Correction unit(String figures, String unit, TravelModel model) {
    return new Correction(Finding.Kind.WRONG_UNIT, figures + " in " + unit, model);
  }
}
