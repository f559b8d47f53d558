package org.dwellpoint.solve;

import java.io.Serializable;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.solve.travel.CellCenters;
import org.jspecify.annotations.Nullable;

/**
 * A place that a controller can address.
 *
 * @param port the port's name, or null for a cell
 * @param cell the cell's number, or -1 for a port
 */
public record Stop(Point at, @Nullable String port, int cell) implements Serializable {
  /** Returns the stop at a cell, whose bay and level count from 0 here. */
  static Stop ofCell(CellCenters cells, int bay, int level) {
    return new Stop(cells.at(bay, level), null, cells.grid().cell(bay + 1, level + 1));
  }

  /** Returns the cell's bay in the rack's grid, or null for a port. */
  public @Nullable Integer bay(@Nullable Grid grid) {
    return grid == null || cell < 0 ? null : grid.bay(cell);
  }

  /** Returns the cell's level in the rack's grid, or null for a port. */
  public @Nullable Integer level(@Nullable Grid grid) {
    return grid == null || cell < 0 ? null : grid.level(cell);
  }
}
