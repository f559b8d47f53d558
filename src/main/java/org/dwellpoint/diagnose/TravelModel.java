package org.dwellpoint.diagnose;

import java.util.List;
import java.util.Set;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.jspecify.annotations.Nullable;

/**
 * The driving that a trip takes in one aisle, by the tables as given or by a corrected version.
 *
 * @param stretchX what the tables' lengths are multiplied by
 * @param stretchY what their heights are multiplied by
 * @param mirrored the indexes of the aisle's ports that are moved to its other end
 */
record TravelModel(
    Machine machine,
    int aisle,
    double idleAfterS,
    double stretchX,
    double stretchY,
    Set<Integer> mirrored) {
  static TravelModel of(Machine machine, int aisle, double idleAfterS) {
    return new TravelModel(machine, aisle, idleAfterS, 1, 1, Set.of());
  }

  TravelModel stretched(double x, double y) {
    return new TravelModel(machine, aisle, idleAfterS, x, y, mirrored);
  }

  TravelModel mirroring(Set<Integer> ports) {
    return new TravelModel(machine, aisle, idleAfterS, stretchX, stretchY, ports);
  }

  TravelModel with(Crane crane) {
    List<Aisle> aisles =
        machine.aisles().stream()
            .map(a -> new Aisle(a.name(), a.rack(), crane, a.ports(), a.zones(), a.sharedCrane()))
            .toList();
    return new TravelModel(new Machine(aisles), aisle, idleAfterS, stretchX, stretchY, mirrored);
  }

  Rack rack() {
    return machine.aisles().get(aisle).rack();
  }

  List<Port> ports() {
    return machine.aisles().get(aisle).ports();
  }

  Trip.Spot port(int port) {
    return new Trip.Spot(aisle, ports().get(port).at(), port);
  }

  /** Returns the seconds between a trip's port and its cell, which no dwell point can shorten. */
  double loaded(Trip trip) {
    return seconds(trip.port(), trip.cell());
  }

  /**
   * Returns how well the model explains trips, counting the empty move and the loaded one.
   *
   * @param dwell where the crane goes when it is idle; null if it stays
   */
  Residuals residuals(List<Trip> trips, Trip.@Nullable Spot dwell) {
    double[] travel = new double[trips.size()];
    for (int i = 0; i < travel.length; i++) {
      Trip trip = trips.get(i);
      Trip.Spot start = trip.storage() ? trip.port() : trip.cell();
      double empty =
          dwell == null || trip.pause() <= idleAfterS
              ? seconds(trip.from(), start)
              : Math.max(0, secondsShortOf(dwell, trip)) + seconds(dwell, start);
      travel[i] = empty + loaded(trip);
    }
    return new Residuals(trips, travel);
  }

  /** Returns how long after the request a crane would reach a dwell point; negative if before. */
  double secondsShortOf(Trip.Spot dwell, Trip trip) {
    return idleAfterS + seconds(trip.from(), dwell) - trip.pause();
  }

  private double seconds(Trip.Spot from, Trip.Spot to) {
    return machine.seconds(from.aisle(), place(from), to.aisle(), place(to));
  }

  private Point place(Trip.Spot spot) {
    Point at = spot.at();
    if (stretchX == 1 && stretchY == 1 && mirrored.isEmpty()) {
      return at;
    }
    if (spot.port() == Trip.Spot.NO_PORT) {
      return new Point(at.x() * stretchX, at.y() * stretchY);
    }
    double length = machine.aisles().get(spot.aisle()).rack().length();
    if (spot.aisle() == aisle && mirrored.contains(spot.port())) {
      return new Point(length - at.x(), at.y());
    }
    // A port near the rack's far end moves with it. One well beyond was measured apart from it.
    boolean apart = at.x() > 1.25 * length;
    return new Point(apart ? at.x() : at.x() * stretchX, at.y() * Math.min(1, stretchY));
  }
}
