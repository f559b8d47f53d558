package org.dwellpoint.scope;

import java.util.ArrayList;
import java.util.List;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Site;
import org.dwellpoint.site.Warehouse;

/**
 * Numbers a site's machines, warehouse by warehouse, in the order of their first aisles. Aisles
 * have the numbers that {@link RunScope} gives them. Where no crane is shared, each machine has the
 * number of its aisle.
 */
public final class MachineIndex {
  private final List<Machine> machines = new ArrayList<>();
  private final List<int[]> aisles = new ArrayList<>();
  private final int[] firstMachine;
  private final int[] machineOf;
  private final int[] positionOf;

  MachineIndex(Site site) {
    firstMachine = new int[site.warehouses().size() + 1];
    machineOf = new int[site.aisleCount()];
    positionOf = new int[machineOf.length];
    int firstAisle = 0;
    for (int w = 0; w < site.warehouses().size(); w++) {
      Warehouse warehouse = site.warehouses().get(w);
      for (List<Integer> members : warehouse.aislesByMachine()) {
        int[] numbers = new int[members.size()];
        for (int position = 0; position < numbers.length; position++) {
          numbers[position] = firstAisle + members.get(position);
          machineOf[numbers[position]] = aisles.size();
          positionOf[numbers[position]] = position;
        }
        aisles.add(numbers);
      }
      machines.addAll(warehouse.machines());
      firstMachine[w + 1] = machines.size();
      firstAisle += warehouse.aisles().size();
    }
  }

  public int count() {
    return machines.size();
  }

  /** Returns whether any crane serves more than one aisle. */
  public boolean anyShared() {
    return machines.size() < machineOf.length;
  }

  public Machine machine(int machine) {
    return machines.get(machine);
  }

  /** Returns the number of the machine that serves an aisle. */
  public int machineOf(int aisle) {
    return machineOf[aisle];
  }

  /** Returns an aisle's index in its machine's {@link Machine#aisles}. */
  public int positionOf(int aisle) {
    return positionOf[aisle];
  }

  /** Returns the number of the aisle at an index of a machine's {@link Machine#aisles}. */
  public int aisleAt(int machine, int position) {
    return aisles.get(machine)[position];
  }

  /** Returns a warehouse's first machine; its others follow, up to the next warehouse's first. */
  public int firstMachine(int warehouse) {
    return firstMachine[warehouse];
  }
}
