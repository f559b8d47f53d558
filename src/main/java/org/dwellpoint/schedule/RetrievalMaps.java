package org.dwellpoint.schedule;

import org.dwellpoint.output.table.AisleRow.RetrievalMap;
import org.dwellpoint.site.Grid;

/** Coarsens learned retrieval shares to what a picture of the rack can show. */
final class RetrievalMaps {
  private static final int COLUMNS = 20;
  private static final int ROWS = 10;

  private RetrievalMaps() {}

  /** Shares each cell among the tiles that it overlaps, so that an even rack shows no stripes. */
  static RetrievalMap of(Grid grid, double[] cells) {
    int columns = Math.min(COLUMNS, grid.bays());
    int rows = Math.min(ROWS, grid.levels());
    float[] shares = new float[columns * rows];
    for (int level = 0; level < grid.levels(); level++) {
      int row = level * rows / grid.levels();
      double inRow = overlap(level, grid.levels(), row, rows);
      for (int bay = 0; bay < grid.bays(); bay++) {
        int column = bay * columns / grid.bays();
        double inColumn = overlap(bay, grid.bays(), column, columns);
        double share = cells[grid.cell(bay + 1, level + 1)];
        int right = Math.min(column + 1, columns - 1);
        int above = Math.min(row + 1, rows - 1);
        shares[row * columns + column] += (float) (share * inRow * inColumn);
        shares[row * columns + right] += (float) (share * inRow * (1 - inColumn));
        shares[above * columns + column] += (float) (share * (1 - inRow) * inColumn);
        shares[above * columns + right] += (float) (share * (1 - inRow) * (1 - inColumn));
      }
    }
    return new RetrievalMap(columns, rows, shares);
  }

  /** Returns the part of a cell that lies in the tile where it begins; the rest is in the next. */
  private static double overlap(int cell, int cells, int tile, int tiles) {
    return Math.min(1, (tile + 1.0) * cells / tiles - cell);
  }
}
