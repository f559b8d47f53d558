package org.dwellpoint.solve;

import org.dwellpoint.site.Grid;

/** A rectangle of cells. Bays and levels count from 0 here, and both ends belong to it. */
record CellBlock(int firstBay, int lastBay, int firstLevel, int lastLevel) {
  static CellBlock of(Grid grid) {
    return new CellBlock(0, grid.bays() - 1, 0, grid.levels() - 1);
  }

  boolean isCell() {
    return firstBay == lastBay && firstLevel == lastLevel;
  }

  boolean meets(CellBlock other) {
    return firstBay <= other.lastBay
        && other.firstBay <= lastBay
        && firstLevel <= other.lastLevel
        && other.firstLevel <= lastLevel;
  }
}
