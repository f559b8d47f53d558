package org.dwellpoint.backtest;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Zone;
import org.dwellpoint.site.Zones;

/**
 * Where a crane stands or a request starts. If the log does not say, it is all the places that it
 * could be, and a move counts with its mean.
 */
sealed interface Place {
  /** Returns the seconds that a move to another place still takes after {@code elapsed} seconds. */
  double secondsLeft(Machine machine, Place to, double elapsed);

  /** Returns the length of a move to another place. */
  double metres(Machine machine, Place to);

  /** Returns any point of one of a machine's racks, as likely as the aisle's zones make it. */
  static Place anywhereIn(Machine machine, int aisle) {
    List<Zone> zones = Zones.shares(machine.aisles().get(aisle));
    // Mid-points of a grid. With 32 by 16 the mean travel time is within 0.2% of the integral.
    int rows = Math.max(1, (int) (16 / Math.sqrt(zones.size())));
    int columns = 2 * rows;

    List<Spot> spots = new ArrayList<>();
    for (Zone zone : zones) {
      for (int i = 0; i < rows * columns; i++) {
        int row = i / columns;
        double x = zone.x0() + (zone.x1() - zone.x0()) * (i % columns + 0.5) / columns;
        double y = zone.y0() + (zone.y1() - zone.y0()) * (row + 0.5) / rows;
        spots.add(new Spot(new Known(aisle, new Point(x, y)), zone.weight() / (rows * columns)));
      }
    }
    return new Uncertain(spots);
  }

  /** Returns one of some ports of an aisle, with the given chances. */
  static Place oneOf(int aisle, List<Port> ports, double[] chances) {
    List<Spot> spots = new ArrayList<>();
    for (int i = 0; i < ports.size(); i++) {
      spots.add(new Spot(new Known(aisle, ports.get(i).at()), chances[i]));
    }
    return spots.size() == 1 ? spots.get(0).place() : new Uncertain(spots);
  }

  /** A place with its probability. */
  record Spot(Known place, double chance) {}

  /** A place that the log or the plan gives. The aisle is an index into the machine's. */
  record Known(int aisle, Point at) implements Place {
    @Override
    public double secondsLeft(Machine machine, Place to, double elapsed) {
      return to instanceof Known other
          ? Math.max(0, machine.seconds(aisle, at, other.aisle, other.at) - elapsed)
          : to.secondsLeft(machine, this, elapsed);
    }

    @Override
    public double metres(Machine machine, Place to) {
      return to instanceof Known other
          ? machine.metres(aisle, at, other.aisle, other.at)
          : to.metres(machine, this);
    }
  }

  /**
   * A place known only by its probabilities. It keeps the moves it has measured. Not thread-safe.
   */
  final class Uncertain implements Place {
    private final List<Spot> spots;
    private final IdentityHashMap<Place, Move> moves = new IdentityHashMap<>();

    /** A move's mean time from each spot, and over all of them. */
    private record Move(double[] secondsFrom, double longest, double seconds, double metres) {}

    private Uncertain(List<Spot> spots) {
      this.spots = spots;
    }

    @Override
    public double secondsLeft(Machine machine, Place to, double elapsed) {
      Move move = moveTo(machine, to);
      if (elapsed == 0) {
        return move.seconds();
      }
      double left = 0;
      for (int i = 0; elapsed < move.longest() && i < spots.size(); i++) {
        left += spots.get(i).chance() * Math.max(0, move.secondsFrom()[i] - elapsed);
      }
      return left;
    }

    @Override
    public double metres(Machine machine, Place to) {
      return moveTo(machine, to).metres();
    }

    private Move moveTo(Machine machine, Place to) {
      Move move = moves.get(to);
      if (move == null) {
        move = measure(machine, to);
        moves.put(to, move);
      }
      return move;
    }

    private Move measure(Machine machine, Place to) {
      List<Spot> ends =
          to instanceof Uncertain other ? other.spots : List.of(new Spot((Known) to, 1));
      double[] secondsFrom = new double[spots.size()];
      double longest = 0;
      double seconds = 0;
      double metres = 0;
      for (int i = 0; i < secondsFrom.length; i++) {
        Spot start = spots.get(i);
        for (Spot end : ends) {
          secondsFrom[i] += end.chance() * start.place().secondsLeft(machine, end.place(), 0);
          metres += start.chance() * end.chance() * start.place().metres(machine, end.place());
        }
        longest = Math.max(longest, secondsFrom[i]);
        seconds += start.chance() * secondsFrom[i];
      }
      return new Move(secondsFrom, longest, seconds, metres);
    }
  }
}
