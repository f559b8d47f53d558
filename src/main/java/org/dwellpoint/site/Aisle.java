package org.dwellpoint.site;

import java.io.Serializable;
import java.util.List;
import org.dwellpoint.DwellException;
import org.dwellpoint.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A rack with its ports and its crane. Without zones, retrievals are uniform over the rack.
 *
 * @param sharedCrane null where the aisle has a crane of its own
 */
public record Aisle(
    String name,
    Rack rack,
    Crane crane,
    List<Port> ports,
    List<Zone> zones,
    @Nullable SharedCrane sharedCrane)
    implements Serializable {
  public Aisle {
    ports = List.copyOf(ports);
    zones = List.copyOf(zones);
    if (ports.stream().noneMatch(Port::isInput)) {
      throw DwellException.configuration(
          "The aisle has no input port.", "Give it a port whose role is input or both.");
    }
    atMost(ports.size(), Limits.PORTS_PER_AISLE, "ports");
    atMost(zones.size(), Limits.ZONES_PER_AISLE, "zones");
    for (Zone zone : zones) {
      if (zone.x1() > rack.length() * (1 + 1e-9) || zone.y1() > rack.height() * (1 + 1e-9)) {
        throw DwellException.configuration(
            "A zone reaches to ("
                + zone.x1()
                + ", "
                + zone.y1()
                + "), beyond the rack of "
                + rack.length()
                + " by "
                + rack.height()
                + " m.",
            "Keep every zone within the rack face.");
      }
    }
    if (!zones.isEmpty() && zones.stream().allMatch(zone -> zone.weight() == 0)) {
      throw DwellException.configuration(
          "Every zone has weight 0.", "Give at least one zone a positive weight.");
    }
  }

  /** Creates an aisle with a crane of its own. */
  public Aisle(String name, Rack rack, Crane crane, List<Port> ports, List<Zone> zones) {
    this(name, rack, crane, ports, zones, null);
  }

  /** Returns this aisle as one that a shared crane serves, or with its own crane for null. */
  public Aisle withSharedCrane(@Nullable SharedCrane shared) {
    return new Aisle(name, rack, crane, ports, zones, shared);
  }

  /** Returns the ports at which a storage can start, in the order that every β array follows. */
  public List<Port> inputs() {
    return ports.stream().filter(Port::isInput).toList();
  }

  private static void atMost(int count, int limit, String things) {
    if (count > limit) {
      throw DwellException.configuration(
          "The aisle has " + count + " " + things + ".", "Give at most " + limit + ".");
    }
  }
}
