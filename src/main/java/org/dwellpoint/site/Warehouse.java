package org.dwellpoint.site;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Aisles that share a shift calendar. */
public record Warehouse(String name, ShiftCalendar calendar, List<Aisle> aisles)
    implements Serializable {
  public Warehouse {
    aisles = List.copyOf(aisles);
  }

  /**
   * Returns the cranes in the order of their first aisles, and refuses aisles that disagree about
   * the crane they share.
   */
  public List<Machine> machines() {
    return aislesByMachine().stream()
        .map(members -> new Machine(members.stream().map(aisles::get).toList()))
        .toList();
  }

  /** Returns, for each of {@link #machines}, the indices of its aisles in {@link #aisles}. */
  public List<List<Integer>> aislesByMachine() {
    List<List<Integer>> machines = new ArrayList<>();
    Map<String, List<Integer>> byName = new HashMap<>();
    for (int aisle = 0; aisle < aisles.size(); aisle++) {
      SharedCrane shared = aisles.get(aisle).sharedCrane();
      List<Integer> members =
          shared == null
              ? new ArrayList<>(1)
              : byName.computeIfAbsent(shared.name(), unused -> new ArrayList<>());
      if (members.isEmpty()) {
        machines.add(members);
      }
      members.add(aisle);
    }
    return machines;
  }
}
