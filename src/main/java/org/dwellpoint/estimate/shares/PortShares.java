package org.dwellpoint.estimate.shares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.estimate.ArrayMath;
import org.dwellpoint.estimate.Forecast;

/**
 * Forecasts β, each input port's share of storages. Ports of the same name in different aisles are
 * pooled in {@link ShareForecaster}, also where the aisles' other ports differ.
 *
 * <p>To compare such aisles, each name has a strength s, and a port's expected share is s / Σ s
 * over its aisle's ports (Luce's choice rule, 1959). The strengths are fitted by minorise-maximise
 * steps (Hunter, 2004).
 */
final class PortShares {
  private static final int STRENGTH_ROUNDS = 12;

  /** One input port of one aisle, with its storages over the whole history. */
  private record Entry(int aisle, int port, double storages) {}

  private final RunSequence runs;
  private final List<AisleHistory> aisles;
  private final Map<String, List<Entry>> byName = new TreeMap<>();

  /** By aisle, then past run: storages at a known port. */
  private final double[][] known;

  private final double[] totals;

  private PortShares(RunSequence runs, List<AisleHistory> aisles) {
    this.runs = runs;
    this.aisles = aisles;
    known = new double[aisles.size()][];
    totals = new double[aisles.size()];
    for (int a = 0; a < known.length; a++) {
      if (ports(a) > 1) {
        count(a);
      }
    }
  }

  /** Returns the betas by aisle, then coming run. */
  static double[][][] forecast(RunSequence runs, List<AisleHistory> aisles) {
    return new PortShares(runs, aisles).forecast();
  }

  private void count(int a) {
    AisleHistory aisle = aisles.get(a);
    known[a] = new double[runs.past];
    for (int port = 0; port < ports(a); port++) {
      double storages = 0;
      for (int run = 0; run < runs.past; run++) {
        known[a][run] += aisle.storagesAt(run, port);
        storages += aisle.storagesAt(run, port);
      }
      totals[a] += storages;
      byName
          .computeIfAbsent(aisle.inputPorts().get(port), name -> new ArrayList<>())
          .add(new Entry(a, port, storages));
    }
  }

  private double[][][] forecast() {
    int coming = runs.size - runs.past;
    double[][][] betas = new double[aisles.size()][coming][];
    for (int a = 0; a < betas.length; a++) {
      for (int run = 0; run < coming; run++) {
        betas[a][run] = Forecast.equalBetas(ports(a));
      }
    }
    if (ArrayMath.sum(totals) == 0) {
      return betas;
    }
    List<List<Entry>> pools = new ArrayList<>(byName.values());
    double[] strengths = strengths(pools);
    double[] rivals = byAisle(pools, strengths);
    // Where there are just two names, the second one's share is the rest.
    boolean pair = pools.size() == 2;
    List<List<Entry>> modelled = pair ? pools.subList(0, 1) : pools;
    Iterator<ShareForecaster.Outlook> outlooks =
        ShareForecaster.forecast(
                runs, modelled.stream().map(pool -> portCounts(pool, rivals)).toList())
            .iterator();
    for (List<Entry> pool : modelled) {
      for (Entry entry : pool) {
        ShareForecaster.Outlook outlook = outlooks.next();
        for (int run = 0; run < coming; run++) {
          betas[entry.aisle][run][entry.port] = outlook.probability(run);
          if (pair) {
            betas[entry.aisle][run][1 - entry.port] = 1 - outlook.probability(run);
          }
        }
      }
    }
    for (double[][] aisle : betas) {
      for (double[] run : aisle) {
        ArrayMath.normalize(run);
      }
    }
    return betas;
  }

  /**
   * Returns each name's strength, such that a port's share of an aisle is its strength over the sum
   * of that aisle's strengths (Luce's choice rule, fitted by minorise-maximise steps).
   */
  private double[] strengths(List<List<Entry>> pools) {
    double[] strengths = new double[pools.size()];
    Arrays.fill(strengths, 1);
    for (int round = 0; round < STRENGTH_ROUNDS; round++) {
      double[] rivals = byAisle(pools, strengths);
      for (int name = 0; name < strengths.length; name++) {
        double chosen = 1;
        double offered = 1;
        for (Entry entry : pools.get(name)) {
          chosen += entry.storages;
          offered += totals[entry.aisle] / rivals[entry.aisle];
        }
        strengths[name] = chosen / offered;
      }
    }
    return strengths;
  }

  private double[] byAisle(List<List<Entry>> pools, double[] strengths) {
    double[] sums = new double[aisles.size()];
    for (int name = 0; name < strengths.length; name++) {
      for (Entry entry : pools.get(name)) {
        sums[entry.aisle] += strengths[name];
      }
    }
    return sums;
  }

  /** A port gets a larger share in an aisle where it has weaker rivals. */
  private List<ShareCounts> portCounts(List<Entry> pool, double[] rivals) {
    double weights = 0;
    double mean = 0;
    for (Entry entry : pool) {
      double weight = totals[entry.aisle] + 1e-9;
      weights += weight;
      mean += weight / rivals[entry.aisle];
    }
    List<ShareCounts> portCounts = new ArrayList<>();
    for (Entry entry : pool) {
      AisleHistory aisle = aisles.get(entry.aisle);
      int[] hits = new int[runs.past];
      Arrays.setAll(hits, run -> aisle.storagesAt(run, entry.port));
      double tilt = weights / (mean * rivals[entry.aisle]);
      portCounts.add(new ShareCounts(hits, known[entry.aisle], 1.0 / ports(entry.aisle), tilt));
    }
    return portCounts;
  }

  private int ports(int aisle) {
    return aisles.get(aisle).inputPorts().size();
  }
}
