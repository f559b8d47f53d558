package org.dwellpoint.rules;

import java.util.Arrays;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Zones;
import org.jspecify.annotations.Nullable;

/**
 * One aisle's retrievals, gathered in blocks of cells, for the mean time to each of its regions. A
 * region is a stretch, or the whole rack where stretches need not be told apart.
 *
 * <p>The time to a block is the longer of the two axes' mean times to its cells. That is exact
 * except in the few blocks where the axes take about equally long.
 */
final class RetrievalBlocks {
  private static final int COLUMNS_A_STRETCH = 4;
  private static final int ROWS = 10;

  /** A tiny weight for every cell, so that a region without retrievals still has a mean time. */
  private static final double TRACE = 1e-15;

  /** Each region's share of the retrievals. */
  final double[] regionShares;

  /** Each tile's share of its region's. */
  final double[] tileShares;

  /** The cell with the most retrievals. */
  final int busiestCell;

  private final RackLayout rack;
  private final Bands columns;
  private final Bands rows;
  private final int[] regionOfColumn;

  // Each bay's share of its column, and each level's of its row.
  private final double[] bayShares;
  private final double[] levelShares;

  // Each block's share of its region, and each column's. A column has ROWS blocks, of which a low
  // rack leaves some empty: loops of a fixed length are compiled to quicker code.
  private final double[] blockShares;
  private final double[] columnShares;

  /** Takes each cell's chance, or null for the aisle's zones. */
  RetrievalBlocks(RackLayout rack, double @Nullable [] learned, int regions) {
    this.rack = rack;
    double[] weights = learned == null ? Zones.onCells(rack.aisle, rack.grid) : learned;
    columns = rack.stretches.split(COLUMNS_A_STRETCH);
    rows = new Bands(0, rack.y.length).split(ROWS);
    bayShares = new double[rack.x.length];
    levelShares = new double[rack.y.length];
    blockShares = new double[columns.count() * ROWS];
    int busiest = 0;
    for (int level = 0, cell = 0; level < levelShares.length; level++) {
      int row = rows.bandOf(level);
      double inLevel = 0;
      for (int bay = 0; bay < bayShares.length; bay++, cell++) {
        double weight = weights[cell] + TRACE;
        inLevel += weight;
        bayShares[bay] += weight;
        blockShares[columns.bandOf(bay) * ROWS + row] += weight;
        busiest = weights[cell] > weights[busiest] ? cell : busiest;
      }
      levelShares[level] = inLevel;
    }
    busiestCell = busiest;
    normalizeWithin(columns, bayShares);
    normalizeWithin(rows, levelShares);
    regionOfColumn = new int[columns.count()];
    Arrays.setAll(regionOfColumn, c -> regions == 1 ? 0 : rack.stretches.bandOf(columns.start(c)));
    regionShares = new double[regions];
    for (int block = 0; block < blockShares.length; block++) {
      regionShares[regionOfColumn[block / ROWS]] += blockShares[block];
    }
    columnShares = new double[columns.count()];
    for (int block = 0; block < blockShares.length; block++) {
      blockShares[block] /= regionShares[regionOfColumn[block / ROWS]];
      columnShares[block / ROWS] += blockShares[block];
    }
    tileShares = byTile();
  }

  /** Returns the mean time along the aisle from an x to each column of blocks. */
  double[] along(double x) {
    return meanSeconds(rack.aisle.crane().x(), x, rack.x, columns, bayShares);
  }

  /** Returns the lift's mean time from a height to each row of blocks. */
  double[] up(double y) {
    double[] seconds = meanSeconds(rack.aisle.crane().y(), y, rack.y, rows, levelShares);
    double[] padded = Arrays.copyOf(seconds, ROWS);
    Arrays.fill(padded, seconds.length, ROWS, seconds[seconds.length - 1]);
    return padded;
  }

  /**
   * Adds the mean time to each region, at {@code into[first + region]}.
   *
   * @param delay the seconds before the drive along this aisle begins
   */
  void addSeconds(double delay, double[] along, double[] up, double[] into, int first) {
    double highest = Math.max(up[0], up[ROWS - 1]);
    for (int column = 0; column < along.length; column++) {
      double driving = delay + along[column];
      into[first + regionOfColumn[column]] +=
          driving * columnShares[column] + (driving < highest ? lifting(column, driving, up) : 0);
    }
  }

  /**
   * Returns what the lift adds to the drive to a column. Its times fall towards the stop's height
   * from both ends, so only the lowest rows and the highest can outlast the drive.
   */
  private double lifting(int column, double driving, double[] up) {
    int first = column * ROWS;
    double sum = 0;
    int low = 0;
    for (; low < ROWS && up[low] > driving; low++) {
      sum += blockShares[first + low] * (up[low] - driving);
    }
    for (int high = ROWS - 1; high > low && up[high] > driving; high--) {
      sum += blockShares[first + high] * (up[high] - driving);
    }
    return sum;
  }

  private double[] byTile() {
    double[] shares = new double[rack.tiles()];
    for (int column = 0; column < columns.count(); column++) {
      for (int row = 0; row < rows.count(); row++) {
        int cell = rack.cell(columns.middle(column), rows.middle(row));
        shares[rack.tileOf(cell)] += blockShares[column * ROWS + row];
      }
    }
    return shares;
  }

  private static double[] meanSeconds(
      Drive drive, double from, double[] centres, Bands bands, double[] shares) {
    double[] seconds = new double[bands.count()];
    for (int band = 0; band < seconds.length; band++) {
      double sum = 0;
      for (int i = bands.start(band); i < bands.end(band); i++) {
        sum += shares[i] * drive.seconds(centres[i] - from);
      }
      seconds[band] = sum;
    }
    return seconds;
  }

  private static void normalizeWithin(Bands bands, double[] weights) {
    double[] sums = new double[bands.count()];
    for (int i = 0; i < weights.length; i++) {
      sums[bands.bandOf(i)] += weights[i];
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= sums[bands.bandOf(i)];
    }
  }
}
