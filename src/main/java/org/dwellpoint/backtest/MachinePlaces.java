package org.dwellpoint.backtest;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dwellpoint.rules.CraneTask;
import org.dwellpoint.rules.MachineStop;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.jspecify.annotations.Nullable;

/** Where a machine's tasks start and end. Each place is made once, so that its moves are kept. */
final class MachinePlaces {
  private final Machine machine;
  private final Map<Place.Known, Place.Known> stops = new HashMap<>();

  // By aisle.
  private final Place[][] ports;
  private final @Nullable Place[][] cells;
  private final Place[] anyExit;
  private final @Nullable Place[] anywhere;

  MachinePlaces(Machine machine) {
    this.machine = machine;
    int aisles = machine.aisles().size();
    ports = new Place[aisles][];
    cells = new Place[aisles][];
    anyExit = new Place[aisles];
    anywhere = new Place[aisles];
    for (int i = 0; i < aisles; i++) {
      int index = i;
      Aisle aisle = machine.aisles().get(i);
      ports[i] = aisle.ports().stream().map(port -> at(index, port.at())).toArray(Place[]::new);
      Grid grid = aisle.rack().grid();
      cells[i] = new Place[grid == null ? 0 : grid.cells()];
      List<Port> exits = CraneTask.exitsOf(aisle);
      double[] even = new double[exits.size()];
      Arrays.fill(even, 1.0 / even.length);
      anyExit[i] = Place.oneOf(i, exits, even);
    }
  }

  Place at(int aisle, Point point) {
    return stops.computeIfAbsent(new Place.Known(aisle, point), place -> place);
  }

  Place at(MachineStop stop) {
    return at(stop.aisle(), stop.at());
  }

  /** Returns where a task starts; a storage that names no port starts at {@code anyInput}. */
  Place start(CraneTask task, Place anyInput) {
    return task.operation() == Operation.STORAGE ? port(task, anyInput) : cell(task);
  }

  Place end(CraneTask task) {
    return task.operation() == Operation.RETRIEVAL ? port(task, anyExit[task.aisle()]) : cell(task);
  }

  Place anywhereIn(int aisle) {
    Place place = anywhere[aisle];
    if (place == null) {
      place = Place.anywhereIn(machine, aisle);
      anywhere[aisle] = place;
    }
    return place;
  }

  private Place port(CraneTask task, Place unknown) {
    return task.port() == CraneTask.UNKNOWN ? unknown : ports[task.aisle()][task.port()];
  }

  private Place cell(CraneTask task) {
    int aisle = task.aisle();
    if (task.cell() == CraneTask.UNKNOWN) {
      return anywhereIn(aisle);
    }
    Place cell = cells[aisle][task.cell()];
    if (cell == null) {
      cell = new Place.Known(aisle, machine.aisles().get(aisle).rack().centerOf(task.cell()));
      cells[aisle][task.cell()] = cell;
    }
    return cell;
  }
}
