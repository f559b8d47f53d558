package org.dwellpoint.site;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.dwellpoint.DwellException;

/**
 * One crane with all the aisles that it serves, usually one. Its methods name an aisle by its index
 * in {@link #aisles}.
 *
 * <p>The crane changes aisle at x = 0, where it stops, and its lift runs meanwhile. A move to
 * another aisle therefore takes the longer of the lift's time and the sum of three: to x = 0, the
 * change, and out again.
 */
public record Machine(List<Aisle> aisles) implements Serializable {
  public Machine {
    aisles = List.copyOf(aisles);
    Aisle first = aisles.get(0);
    for (Aisle other : aisles.subList(1, aisles.size())) {
      requireSameCrane(first, other);
    }
  }

  /** Returns the machine that serves one aisle alone. */
  public static Machine of(Aisle aisle) {
    return new Machine(List.of(aisle));
  }

  /** Returns the shared crane's name, or else the aisle's. */
  public String name() {
    SharedCrane shared = aisles.get(0).sharedCrane();
    return shared == null ? aisles.get(0).name() : shared.name();
  }

  public Crane crane() {
    return aisles.get(0).crane();
  }

  /** Returns whether the crane serves more than one aisle. */
  public boolean isShared() {
    return aisles.size() > 1;
  }

  /** Returns the time from x = 0 of one aisle to x = 0 of another, and 0 within an aisle. */
  public double changeSeconds(int fromAisle, int toAisle) {
    if (fromAisle == toAisle) {
      return 0;
    }
    SharedCrane shared = shared(fromAisle);
    return shared.transferSeconds() + across(fromAisle, toAisle) / shared.transferSpeed();
  }

  /** Returns the time of a move, within an aisle or between two. */
  public double seconds(int fromAisle, Point from, int toAisle, Point to) {
    Crane crane = crane();
    if (fromAisle == toAisle) {
      return crane.seconds(from, to);
    }
    double driving =
        crane.x().seconds(from.x()) + changeSeconds(fromAisle, toAisle) + crane.x().seconds(to.x());
    return Math.max(driving, crane.y().seconds(to.y() - from.y()));
  }

  /**
   * Returns the length of a move: the hypotenuse of the way along the floor and the change of
   * height. Within an aisle that is the straight line.
   */
  public double metres(int fromAisle, Point from, int toAisle, Point to) {
    double floor =
        fromAisle == toAisle
            ? to.x() - from.x()
            : Math.abs(from.x()) + across(fromAisle, toAisle) + Math.abs(to.x());
    double lift = to.y() - from.y();
    return Math.sqrt(floor * floor + lift * lift);
  }

  private double across(int fromAisle, int toAisle) {
    return Math.abs(shared(toAisle).z() - shared(fromAisle).z());
  }

  private SharedCrane shared(int aisle) {
    return Objects.requireNonNull(aisles.get(aisle).sharedCrane());
  }

  private static void requireSameCrane(Aisle first, Aisle other) {
    SharedCrane a = first.sharedCrane();
    SharedCrane b = other.sharedCrane();
    if (a == null || b == null || !a.name().equals(b.name())) {
      throw new IllegalArgumentException("The aisles of a machine must name one shared crane");
    }
    String crane = a.name().isEmpty() ? "a crane" : "crane " + a.name();
    String both = "Aisles " + first.name() + " and " + other.name() + " share " + crane;
    Crane x = first.crane();
    Crane y = other.crane();
    requireSame(both, "speed_x_mps", x.x().speed(), y.x().speed());
    requireSame(both, "speed_y_mps", x.y().speed(), y.y().speed());
    requireSame(both, "accel_x_mps2", x.x().acceleration(), y.x().acceleration());
    requireSame(both, "accel_y_mps2", x.y().acceleration(), y.y().acceleration());
    requireSame(both, "transfer_s", a.transferSeconds(), b.transferSeconds());
    requireSame(both, "transfer_speed_mps", a.transferSpeed(), b.transferSpeed());
  }

  private static void requireSame(String aisles, String column, double first, double other) {
    if (first != other) {
      throw DwellException.configuration(
          aisles + ", but give its " + column + " as " + text(first) + " and " + text(other) + ".",
          "Give the same " + column + " for all aisles of one crane.");
    }
  }

  private static String text(double figure) {
    return figure == Drive.INSTANT ? "blank" : Double.toString(figure);
  }
}
