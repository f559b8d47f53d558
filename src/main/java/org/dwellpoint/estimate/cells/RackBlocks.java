package org.dwellpoint.estimate.cells;

import java.util.Arrays;
import org.dwellpoint.site.Grid;

/**
 * A rack face cut into equal blocks, whatever its size. A cell belongs to the block that holds its
 * centre. Work goes a level at a time, in loops that the compiler can vectorise.
 */
record RackBlocks(int columns, int rows) {
  int count() {
    return columns * rows;
  }

  /** Adds each cell's value, times a factor, to its block's sum. */
  void sum(Grid grid, double[] cells, double factor, double[] sums) {
    int bays = grid.bays();
    int[] column = columnsOf(grid);
    double[] band = new double[bays];
    for (int level = 0; level < grid.levels(); level++) {
      int first = level * bays;
      for (int bay = 0; bay < bays; bay++) {
        band[bay] += cells[first + bay];
      }
      int row = rowOf(grid, level);
      if (level + 1 == grid.levels() || rowOf(grid, level + 1) != row) {
        for (int bay = 0; bay < bays; bay++) {
          sums[row * columns + column[bay]] += factor * band[bay];
        }
        Arrays.fill(band, 0);
      }
    }
  }

  /** Multiplies each cell by its block's ratio. */
  void scale(Grid grid, double[] cells, double[] ratios) {
    int bays = grid.bays();
    int[] column = columnsOf(grid);
    double[] band = new double[bays];
    for (int level = 0; level < grid.levels(); level++) {
      int row = rowOf(grid, level);
      if (level == 0 || rowOf(grid, level - 1) != row) {
        for (int bay = 0; bay < bays; bay++) {
          band[bay] = ratios[row * columns + column[bay]];
        }
      }
      int first = level * bays;
      for (int bay = 0; bay < bays; bay++) {
        cells[first + bay] *= band[bay];
      }
    }
  }

  private int[] columnsOf(Grid grid) {
    int[] column = new int[grid.bays()];
    for (int bay = 0; bay < column.length; bay++) {
      column[bay] = part(bay, grid.bays(), columns);
    }
    return column;
  }

  private int rowOf(Grid grid, int level) {
    return part(level, grid.levels(), rows);
  }

  private static int part(int index, int size, int parts) {
    return (int) ((index + 0.5) * parts / size);
  }
}
