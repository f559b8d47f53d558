package org.dwellpoint.rules;

import static org.dwellpoint.rules.RequestMix.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dwellpoint.estimate.ArrayMath;
import org.dwellpoint.rules.StopCosts.Candidate;
import org.dwellpoint.solve.Demand;
import org.jspecify.annotations.Nullable;

/**
 * The <em>cases</em> in which a rule can be looked up during one shift: each situation in each part
 * of the shift, numbered part by part. A case has its share of the requests, its chances of what
 * comes next, and a cost for each <em>action</em>: to stay, or to go to one of the stops tried.
 */
final class ShiftCases {
  static final int STAY = 0;

  /**
   * So many imagined requests are spread over the situations of each part of the shift, so that a
   * situation never seen in that part still has a share.
   */
  private static final double PSEUDO_REQUESTS = 10;

  /**
   * A shift's shares are a weighted mean of its forecast and of the model's own shares. The
   * forecast follows each day's level, but so does the last task, so the forecast alone would count
   * that level twice. Its weight is 1 for a machine without requests, 3/4 with this many, and tends
   * to 1/2.
   */
  private static final double FEW_REQUESTS = 50;

  /** How far a forecast may change the share of a situation, as a factor either way. */
  private static final double MOST_TILT = 4;

  final int situations;
  final int parts;

  /** The stop of each action after {@link #STAY}. */
  final List<Candidate> stops = new ArrayList<>();

  /** By case: its share of the requests, and how many past requests fell into it. */
  final double[] shares;

  final int[] observations;

  /** By case and action, the mean response times the case's share. */
  final double[][] seconds;

  private final StopCosts costs;
  private final int partHours;
  private final double[][] starts;
  private final double[][] pauses;
  private double @Nullable [][] metres;

  /**
   * Works out a shift's cases.
   *
   * @param followsForecast whether the shift's forecast is of the requests that the model is of
   */
  ShiftCases(TransitionModel model, StopCosts costs, ComingShift shift, boolean followsForecast) {
    this.costs = costs;
    situations = model.situations.size();
    int start = model.hours.startOf(shift.run());
    int name = start == ShiftHours.UNSEEN ? -1 : model.hours.nameOf(start);
    partHours = name < 0 ? 0 : model.partHours();
    int hours = Math.min(ShiftHours.hoursOf(shift.run()), model.hours.longest());
    parts = partHours == 0 ? 1 : Math.max(1, (hours + partHours - 1) / partHours);
    stops.addAll(costs.shortlist);
    stops.add(costs.at(shift.scheduled()));

    MachineLayout layout = costs.layout;
    double[] seen = model.sourceCounts(name);
    double[] sources = model.source.inShift(layout.sources(), start);
    if (followsForecast || name < 0) {
      double trust = (1 + FEW_REQUESTS / (FEW_REQUESTS + (name < 0 ? 0 : ArrayMath.sum(seen)))) / 2;
      ArrayMath.scale(sources, 1 - trust);
      RequestMix.addTo(
          sources, 0, trust, forecastSources(shift, model.sourceCounts(-1)), sources.length);
    }
    double[] usualPauses = model.pause.inShift(MachineLayout.SHORT_PAUSES + 1, start);
    double[][] regions = new double[layout.racks.length][];
    Arrays.setAll(regions, aisle -> model.stretch.inShift(costs.starts.regionShares(aisle), start));
    shares = new double[parts * situations];
    observations = new int[shares.length];
    starts = new double[shares.length][];
    pauses = new double[shares.length][];
    for (int c = 0; c < shares.length; c++) {
      int part = c / situations;
      int situation = c % situations;
      int moment = name < 0 ? start : start + part * partHours;
      observations[c] = name < 0 ? 0 : model.count(name, hourOf(part), hourOf(part + 1), situation);
      shares[c] = observations[c] + PSEUDO_REQUESTS * model.count(situation) / model.size();
      Situation last = model.situations.get(situation);
      shares[c] *=
          tilt(sources, seen, layout.sourceOf(last.aisle(), last.operation(), last.port()));
      double[][] inRacks = new double[regions.length][];
      Arrays.setAll(inRacks, aisle -> model.stretch.inCase(regions[aisle], moment, situation));
      starts[c] = startChances(model.source.inCase(sources, moment, situation), inRacks, shift);
      pauses[c] = model.pause.inCase(usualPauses, moment, situation);
    }
    ArrayMath.normalize(shares);
    seconds = new double[shares.length][];
    Arrays.setAll(seconds, this::responses);
  }

  /** Returns the hour at which a part begins, or the end of the shift after the last part. */
  int hourOf(int part) {
    return part == parts ? DwellRule.SHIFT_END : part * partHours;
  }

  /** Returns {@link #seconds} with the price of all the metres driven added. */
  double[][] costs(double price) {
    if (price == 0) {
      return seconds;
    }
    if (metres == null) {
      metres = new double[shares.length][];
      Arrays.setAll(metres, this::driving);
    }
    double[][] priced = new double[shares.length][];
    for (int c = 0; c < priced.length; c++) {
      priced[c] = seconds[c].clone();
      RequestMix.addTo(priced[c], 0, price, metres[c], priced[c].length);
    }
    return priced;
  }

  /** Returns the cheapest of the actions that go to a stop other than a port. */
  int cheapestInRack(double[] byAction) {
    int best = costs.ports + 1;
    for (int action = best + 1; action < byAction.length; action++) {
      if (byAction[action] < byAction[best] && !stops.get(action - 1).isPort()) {
        best = action;
      }
    }
    return best;
  }

  RequestMix mix(int[] cases, double price) {
    RequestMix mix = new RequestMix(costs, price);
    for (int c : cases) {
      mix.addStarts(shares[c], starts[c]);
      mix.addSituation(shares[c], c % situations, pauses[c]);
    }
    return mix;
  }

  private double[] responses(int c) {
    int standing = costs.standingOf[c % situations];
    int width = starts[c].length;
    double[] byAction = new double[1 + stops.size()];
    byAction[STAY] = shares[c] * dot(starts[c], costs.standings.get(standing).seconds, 0, width);
    for (int i = 0; i < stops.size(); i++) {
      Candidate stop = stops.get(i);
      double left =
          dot(pauses[c], stop.unfinished(), standing * costs.shortPauses, costs.shortPauses);
      byAction[1 + i] = shares[c] * (left + dot(starts[c], stop.seconds, 0, width));
    }
    return byAction;
  }

  private double[] driving(int c) {
    int standing = costs.standingOf[c % situations];
    int width = starts[c].length;
    double[] byAction = new double[1 + stops.size()];
    byAction[STAY] = shares[c] * dot(starts[c], costs.standings.get(standing).metres(), 0, width);
    for (int i = 0; i < stops.size(); i++) {
      Candidate stop = stops.get(i);
      byAction[1 + i] =
          shares[c] * (stop.approach()[standing] + dot(starts[c], stop.metres(), 0, width));
    }
    return byAction;
  }

  /** Returns the forecast by source, with as many storages at an unnamed input as the log has. */
  private double[] forecastSources(ComingShift shift, double[] seen) {
    MachineLayout layout = costs.layout;
    double[] sources = new double[layout.sources()];
    for (int aisle = 0; aisle < layout.racks.length; aisle++) {
      Demand demand = shift.demands().get(aisle);
      double storages = shift.shares()[aisle] * demand.alpha();
      double unnamed = seen[layout.inputSource(aisle, -1)];
      double all = unnamed;
      for (int input = 0; input < demand.betas().length; input++) {
        all += seen[layout.inputSource(aisle, input)];
      }
      double named = unnamed == 0 ? 1 : 1 - unnamed / all;
      sources[layout.rackSource(aisle)] = shift.shares()[aisle] - storages;
      sources[layout.inputSource(aisle, -1)] = storages * (1 - named);
      for (int input = 0; input < demand.betas().length; input++) {
        sources[layout.inputSource(aisle, input)] = storages * named * demand.betas()[input];
      }
    }
    return sources;
  }

  /** Returns how much more often than in the past the forecast expects a source. */
  private static double tilt(double[] forecast, double[] seen, int source) {
    double past = (seen[source] + forecast[source]) / (ArrayMath.sum(seen) + 1);
    return past == 0 ? 1 : Math.max(1 / MOST_TILT, Math.min(MOST_TILT, forecast[source] / past));
  }

  /** Spreads the rack's chance over its regions, and the unnamed input's over the inputs by β. */
  private double[] startChances(double[] sources, double[][] inRacks, ComingShift shift) {
    MachineLayout layout = costs.layout;
    double[] chances = new double[costs.starts.count()];
    for (int aisle = 0; aisle < layout.racks.length; aisle++) {
      double[] betas = shift.demands().get(aisle).betas();
      for (int input = 0; input < betas.length; input++) {
        chances[costs.starts.input(aisle, input)] =
            sources[layout.inputSource(aisle, input)]
                + sources[layout.inputSource(aisle, -1)] * betas[input];
      }
      double[] regions = inRacks[aisle];
      double inRack = sources[layout.rackSource(aisle)];
      RequestMix.addTo(chances, costs.starts.firstRegion(aisle), inRack, regions, regions.length);
    }
    return chances;
  }
}
