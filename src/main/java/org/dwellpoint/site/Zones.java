package org.dwellpoint.site;

import java.util.List;

/** An aisle's storage zones as a distribution of retrievals. */
public final class Zones {
  /** A zone that ends at a cell's edge overlaps the next by rounding, and by less than this. */
  private static final double SLIVER = 1e-9;

  private Zones() {}

  /** Returns the zones in use with weights that sum to 1, or the whole rack as one zone. */
  public static List<Zone> shares(Aisle aisle) {
    if (aisle.zones().isEmpty()) {
      return List.of(new Zone(0, aisle.rack().length(), 0, aisle.rack().height(), 1));
    }
    // Dividing by the largest first keeps the sum finite.
    double largest = aisle.zones().stream().mapToDouble(Zone::weight).max().orElseThrow();
    double sum = aisle.zones().stream().mapToDouble(zone -> zone.weight() / largest).sum();
    return aisle.zones().stream()
        .filter(zone -> zone.weight() > 0)
        .map(z -> new Zone(z.x0(), z.x1(), z.y0(), z.y1(), z.weight() / largest / sum))
        .toList();
  }

  /** Returns the probability of each cell, with every zone spread over its cells by area. */
  public static double[] onCells(Aisle aisle, Grid grid) {
    Rack rack = aisle.rack();
    double[] weights = new double[grid.cells()];
    for (Zone zone : shares(aisle)) {
      double[] bays = spread(zone.x0() / rack.length(), zone.x1() / rack.length(), grid.bays());
      double[] levels = spread(zone.y0() / rack.height(), zone.y1() / rack.height(), grid.levels());
      for (int level = 0; level < levels.length; level++) {
        double share = zone.weight() * levels[level];
        for (int bay = 0; share > 0 && bay < bays.length; bay++) {
          weights[level * bays.length + bay] += share * bays[bay];
        }
      }
    }
    return weights;
  }

  /** Returns the share of a stretch of [0, 1] in each of that interval's equal parts. */
  private static double[] spread(double from, double to, int parts) {
    double start = from * parts;
    double end = to * parts;
    int first = Math.min((int) (start + SLIVER), parts - 1);
    int last = Math.min((int) (end - SLIVER), parts - 1);
    double[] shares = new double[parts];
    if (last <= first) {
      shares[first] = 1;
      return shares;
    }
    double covered = Math.min(end, last + 1) - Math.max(start, first);
    for (int part = first; part <= last; part++) {
      shares[part] = (Math.min(end, part + 1) - Math.max(start, part)) / covered;
    }
    return shares;
  }
}
