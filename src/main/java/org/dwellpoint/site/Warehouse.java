package org.dwellpoint.site;

import java.io.Serializable;
import java.util.List;

/** Aisles that share a shift calendar. */
public record Warehouse(String name, ShiftCalendar calendar, List<Aisle> aisles)
    implements Serializable {
  public Warehouse {
    aisles = List.copyOf(aisles);
  }
}
