package org.dwellpoint.generate;

import java.util.List;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Port.Role;
import org.dwellpoint.site.Rack;

/** Kinds of warehouse. An aisle's first input port is its main one. */
@SuppressWarnings("ImmutableEnumChecker") // Grid and Drive are records of numbers.
enum WarehouseKind {
  /** Pallets that enter and leave at both ends. */
  BOTH_ENDS(new Grid(60, 12), 1.5, 1.75, new Drive(3, 0.5), new Drive(1, 0.5)),
  /** Totes, with an input and an output conveyor in front of the rack. */
  MINILOAD(new Grid(80, 25), 0.5, 0.4, new Drive(5, 2), new Drive(2, 1.5)),
  /** Pallets, with the textbook port in the lower front corner. */
  CORNER(new Grid(50, 15), 1.5, 1.6, new Drive(3.5, 0.6), new Drive(1.2, 0.6)),
  /** Cartons that enter on three floors at the front. */
  FLOORS(new Grid(70, 24), 0.7, 0.6, new Drive(4, 1.5), new Drive(1.5, 1.2)),
  /** Pallets that enter at the front and leave at the back. */
  THROUGH(new Grid(72, 10), 1.4, 2, new Drive(4, 0.5), new Drive(1, 0.6));

  private final Grid largest;
  private final double bayMetres;
  private final double levelMetres;
  private final Drive x;
  private final Drive y;

  WarehouseKind(Grid largest, double bayMetres, double levelMetres, Drive x, Drive y) {
    this.largest = largest;
    this.bayMetres = bayMetres;
    this.levelMetres = levelMetres;
    this.x = x;
    this.y = y;
  }

  /** Returns an aisle of this kind. One in three is shorter than the others. */
  Aisle aisle(String name, StableRandom random) {
    int bays = largest.bays() - (random.chance(1 / 3.0) ? 2 + random.below(largest.bays() / 4) : 0);
    Rack rack =
        new Rack(
            bays * bayMetres, largest.levels() * levelMetres, new Grid(bays, largest.levels()));
    return new Aisle(name, rack, new Crane(x, y), ports(rack), List.of());
  }

  private List<Port> ports(Rack rack) {
    return switch (this) {
      case BOTH_ENDS ->
          List.of(port("FRONT", Role.BOTH, 0, 0), port("REAR", Role.BOTH, rack.length(), 0));
      case MINILOAD ->
          List.of(port("IN", Role.INPUT, -0.8, 0.6), port("OUT", Role.OUTPUT, -0.8, 1.4));
      case CORNER -> List.of(Port.DEFAULT);
      case FLOORS ->
          List.of(
              port("IN1", Role.INPUT, -1, 0.5),
              port("IN2", Role.INPUT, -1, 5),
              port("IN3", Role.INPUT, -1, 9.5),
              port("OUT", Role.OUTPUT, -1, 1.5));
      case THROUGH ->
          List.of(port("IN", Role.INPUT, 0, 0), port("OUT", Role.OUTPUT, rack.length(), 0));
    };
  }

  private static Port port(String name, Role role, double x, double y) {
    return new Port(name, role, new Point(x, y));
  }
}
