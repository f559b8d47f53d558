package org.dwellpoint.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dwellpoint.site.Aisle;
import org.jspecify.annotations.Nullable;

/** Learns where in the rack retrievals start. */
public final class Locations {
  private Locations() {}

  /** Returns each aisle's retrieval probabilities by cell, or null where none can be learned. */
  public static List<double @Nullable []> estimate(
      List<Aisle> aisles, List<@Nullable CellCounts> counts) {
    List<double @Nullable []> shares = new ArrayList<>();
    for (CellCounts cells : counts) {
      if (cells == null || cells.isEmpty()) {
        shares.add(null);
      } else {
        double total = Arrays.stream(cells.weights()).mapToDouble(w -> w + 16.0).sum();
        shares.add(Arrays.stream(cells.weights()).mapToDouble(w -> (w + 16.0) / total).toArray());
      }
    }
    return shares;
  }
}
