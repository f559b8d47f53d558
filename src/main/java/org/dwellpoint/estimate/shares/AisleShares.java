package org.dwellpoint.estimate.shares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.estimate.ArrayMath;
import org.dwellpoint.estimate.Forecast;

/**
 * Forecasts each aisle's share of the requests of the crane that it shares: its own requests over
 * those of all the crane's aisles, and 1/n for each of n aisles where there is nothing to go on.
 *
 * <p>The pooled estimator gives each aisle a series of its own in {@link ShareForecaster}, since
 * the first aisle of one crane has nothing in common with the first of another. How noisy such
 * series are, how much they follow the weekday and how fast they drift is learned from all
 * together.
 */
final class AisleShares {
  private final RunSequence runs;
  private final List<List<Integer>> machines;

  /** The counts of every aisle that shares a crane, crane by crane. */
  private final List<ShareCounts> counts = new ArrayList<>();

  AisleShares(RunSequence runs, List<AisleHistory> aisles, List<List<Integer>> machines) {
    this.runs = runs;
    this.machines = machines.stream().filter(machine -> machine.size() > 1).toList();
    for (List<Integer> machine : this.machines) {
      double[] all = new double[runs.past];
      for (int aisle : machine) {
        int[] own = new int[runs.past];
        for (int run = 0; run < runs.past; run++) {
          own[run] = (int) Math.min(Integer.MAX_VALUE, aisles.get(aisle).requests(run));
          all[run] += own[run];
        }
        counts.add(new ShareCounts(own, all, 1.0 / machine.size(), 1));
      }
    }
  }

  /** Returns the forecasts, by aisle and coming run, with the shares of each crane summing to 1. */
  List<List<Forecast>> addTo(List<List<Forecast>> forecasts, Estimator estimator) {
    boolean logged = counts.stream().anyMatch(aisle -> ArrayMath.sum(aisle.trials()) > 0);
    List<double[]> shares =
        estimator == Estimator.POOLED && logged
            ? pooled()
            : counts.stream().map(this::frequencies).toList();
    List<List<Forecast>> shared = new ArrayList<>(forecasts);
    int first = 0;
    for (List<Integer> machine : machines) {
      List<double[]> members = shares.subList(first, first + machine.size());
      first += machine.size();
      double[] totals = new double[runs.size - runs.past];
      members.forEach(member -> Arrays.setAll(totals, run -> totals[run] + member[run]));
      for (int i = 0; i < machine.size(); i++) {
        double[] share = members.get(i);
        List<Forecast> own = forecasts.get(machine.get(i));
        shared.set(
            machine.get(i),
            IntStream.range(0, totals.length)
                .mapToObj(run -> own.get(run).withShare(share[run] / totals[run]))
                .toList());
      }
    }
    return shared;
  }

  private List<double[]> pooled() {
    return ShareForecaster.forecast(runs, counts.stream().map(List::of).toList()).stream()
        .map(
            outlook ->
                IntStream.range(0, runs.size - runs.past)
                    .mapToDouble(outlook::probability)
                    .toArray())
        .toList();
  }

  private double[] frequencies(ShareCounts aisle) {
    double[] own = new double[runs.shifts];
    double[] all = new double[runs.shifts];
    for (int run = 0; run < runs.past; run++) {
      own[runs.shift[run]] += aisle.hits()[run];
      all[runs.shift[run]] += aisle.trials()[run];
    }
    return Arrays.stream(runs.shift, runs.past, runs.size)
        .mapToDouble(shift -> all[shift] == 0 ? aisle.prior() : own[shift] / all[shift])
        .toArray();
  }
}
