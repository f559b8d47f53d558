package org.dwellpoint.solve.travel;

import org.dwellpoint.site.Grid;

/** A rectangle of cells. Bays and levels count from 0 here, and both ends belong to it. */
public record CellBlock(int firstBay, int lastBay, int firstLevel, int lastLevel) {
  public static CellBlock of(Grid grid) {
    return new CellBlock(0, grid.bays() - 1, 0, grid.levels() - 1);
  }

  public boolean isCell() {
    return firstBay == lastBay && firstLevel == lastLevel;
  }

  public boolean meets(CellBlock other) {
    return firstBay <= other.lastBay
        && other.firstBay <= lastBay
        && firstLevel <= other.lastLevel
        && other.firstLevel <= lastLevel;
  }
}
