package org.dwellpoint.rules;

import java.util.List;
import org.dwellpoint.rules.StopCosts.Candidate;
import org.dwellpoint.site.Grid;

/** Some requests taken together, such as all that one rule decides, and the best stop for them. */
final class RequestMix {
  /** One stop replaces another only if it is better by this share, so rounding decides nothing. */
  private static final double CLEARLY_BETTER = 5e-4;

  private final StopCosts costs;
  private final double price;

  // The requests' weight in all, by start, by standing, and by standing and class of short pause.
  private double weight;
  private final double[] starts;
  private final double[] standings;
  private final double[] pauses;

  /** Takes the seconds that a metre of driving costs. */
  RequestMix(StopCosts costs, double price) {
    this.costs = costs;
    this.price = price;
    starts = new double[costs.starts.count()];
    standings = new double[costs.standings.size()];
    pauses = new double[standings.length * costs.shortPauses];
  }

  /** Adds where requests start, given the chance of each start. */
  void addStarts(double requests, double[] chances) {
    weight += requests;
    addTo(starts, 0, requests, chances, starts.length);
  }

  /** Adds where requests find the crane, given the chance of each class of pause. */
  void addSituation(double requests, int situation, double[] pauseChances) {
    int standing = costs.standingOf[situation];
    standings[standing] += requests;
    addTo(pauses, standing * costs.shortPauses, requests, pauseChances, costs.shortPauses);
  }

  /** Returns the share of the requests that begin at a start. */
  double shareAt(int start) {
    return starts[start] / weight;
  }

  /** Returns the mean response from a stop, with what is left of the move there. */
  double response(Candidate stop) {
    return (dot(starts, stop.seconds, 0, starts.length)
            + dot(pauses, stop.unfinished(), 0, pauses.length))
        / weight;
  }

  /** Returns the first of some stops with the least cost. */
  Candidate best(List<Candidate> stops) {
    Candidate best = stops.get(0);
    for (Candidate stop : stops) {
      best = better(best, stop);
    }
    return best;
  }

  /** Returns {@code other} if it is clearly better than {@code stop}, and otherwise that. */
  Candidate better(Candidate stop, Candidate other) {
    return cost(other) < cost(stop) * (1 - CLEARLY_BETTER) ? other : stop;
  }

  /**
   * Returns whether a stop is clearly better than an action with this cost over all the requests.
   */
  boolean beats(Candidate stop, double totalCost) {
    return cost(stop) * weight < totalCost * (1 - CLEARLY_BETTER);
  }

  /** Walks downhill from cell to cell, in steps that shrink from half a tile to one cell. */
  Candidate descend(Candidate from) {
    int aisle = from.stop.aisle();
    RackLayout rack = costs.layout.racks[aisle];
    Grid grid = rack.grid;
    Candidate best = costs.at(aisle, from.cell);
    double least = cost(best);
    int bays = Math.max(1, grid.bays() / rack.tileColumns.count() / 2);
    int levels = Math.max(1, grid.levels() / rack.tileRows.count() / 2);
    while (true) {
      int cell = best.cell;
      for (int step = 0; step < 9; step++) {
        int bay = grid.bay(cell) + (step % 3 - 1) * bays;
        int level = grid.level(cell) + (step / 3 - 1) * levels;
        if (grid.contains(bay, level)) {
          Candidate near = costs.at(aisle, grid.cell(bay, level));
          double cost = cost(near);
          if (cost < least) {
            least = cost;
            best = near;
          }
        }
      }
      if (best.cell == cell) {
        if (bays == 1 && levels == 1) {
          return best;
        }
        bays = Math.max(1, bays / 2);
        levels = Math.max(1, levels / 2);
      }
    }
  }

  private double cost(Candidate stop) {
    if (price == 0) {
      return response(stop);
    }
    double metres =
        dot(starts, stop.metres(), 0, starts.length)
            + dot(standings, stop.approach(), 0, standings.length);
    return response(stop) + price * metres / weight;
  }

  /** Returns the sum of {@code length} products, with {@code values} read from {@code first}. */
  static double dot(double[] weights, double[] values, int first, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += weights[i] * values[first + i];
    }
    return sum;
  }

  /** Adds {@code length} scaled values to {@code sums}, from {@code first} on. */
  static void addTo(double[] sums, int first, double scale, double[] values, int length) {
    for (int i = 0; i < length; i++) {
      sums[first + i] += scale * values[i];
    }
  }
}
