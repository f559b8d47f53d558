package org.dwellpoint.site;

import java.io.Serializable;
import java.util.List;

/** Every warehouse of a job. */
public record Site(List<Warehouse> warehouses) implements Serializable {
  public Site {
    warehouses = List.copyOf(warehouses);
  }

  public int aisleCount() {
    return warehouses.stream().mapToInt(warehouse -> warehouse.aisles().size()).sum();
  }
}
