package org.dwellpoint.draft;

import java.util.BitSet;
import org.dwellpoint.Limits;
import org.dwellpoint.draft.source.LoggedTask;
import org.dwellpoint.draft.source.PlaceCounts;
import org.dwellpoint.draft.source.PlaceNumbers;
import org.dwellpoint.site.Operation;
import org.dwellpoint.text.Placeholders;
import org.jspecify.annotations.Nullable;

/** What a log shows of one warehouse. */
final class WarehouseSurvey {
  /** An aisle's tasks, the bays and levels that they went to, and their ports. */
  static final class AisleSurvey {
    final String name;
    final BitSet bays = new BitSet();
    final BitSet levels = new BitSet();
    final NameIndex<PortUse> ports = new NameIndex<>(PortUse::new);
    long tasks;
    long located;

    AisleSurvey(String name) {
      this.name = name;
    }
  }

  /** How an aisle used a port. Tasks of an unknown operation count as neither. */
  static final class PortUse {
    final String name;
    long storages;
    long retrievals;

    PortUse(String name) {
      this.name = name;
    }
  }

  final String name;
  final NameIndex<AisleSurvey> aisles = new NameIndex<>(AisleSurvey::new);
  final PlaceCounts bays = new PlaceCounts();
  final PlaceCounts levels = new PlaceCounts();
  final WorkingHours hours = new WorkingHours();

  /** By the port's name over all aisles. Tasks that name no port are under the empty name. */
  final NameIndex<PortEnd> portEnds = new NameIndex<>(PortEnd::new);

  WarehouseSurvey(String name) {
    this.name = name;
  }

  /**
   * Counts a task, given its time on the wall clock and its bay and level as the log numbers them.
   */
  void add(LoggedTask task, @Nullable Operation operation, long local, int bay, int level) {
    AisleSurvey aisle = aisles.get(task.aisle);
    aisle.tasks++;
    hours.add(local, operation == Operation.STORAGE);
    boolean located = bay != PlaceNumbers.NONE && level != PlaceNumbers.NONE;
    if (located) {
      aisle.located++;
      aisle.bays.set(bay);
      aisle.levels.set(level);
      bays.add(bay);
      levels.add(level);
    }
    String port = Placeholders.isEmpty(task.port) ? "" : task.port;
    // Room is left for the input that an aisle without one is given.
    boolean full = aisle.ports.size() >= Limits.PORTS_PER_AISLE - 1 && !aisle.ports.has(port);
    if (operation == Operation.RELOCATION || full) {
      return;
    }
    if (!port.isEmpty()) {
      PortUse use = aisle.ports.get(port);
      use.storages += operation == Operation.STORAGE ? 1 : 0;
      use.retrievals += operation == Operation.RETRIEVAL ? 1 : 0;
    }
    if (located && task.seconds > 0) {
      portEnds.get(port).add(bay, task.seconds);
    }
  }
}
