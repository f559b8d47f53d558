package org.dwellpoint.rules;

import java.util.ArrayList;
import java.util.List;
import org.dwellpoint.estimate.ArrayMath;
import org.dwellpoint.rules.StopCosts.Candidate;
import org.dwellpoint.site.Port;

/**
 * The stops that a site could set once and forget. They rest on plain counts of the whole history,
 * and on no forecast of a shift.
 *
 * @param point the stop that would have given the least mean response
 * @param input the input port that would have
 * @param busiestAisle an index into the machine's aisles
 */
public record FixedStops(MachineStop point, MachineStop input, int busiestAisle) {
  /** Spread evenly over storages and retrievals, so that no history at all has an answer too. */
  private static final double PSEUDO_REQUESTS = 1e-3;

  static FixedStops of(StopCosts costs, TransitionModel model, List<CraneTask> requests) {
    MachineLayout layout = costs.layout;
    double[] sources = new double[layout.sources()];
    int[] byAisle = new int[layout.racks.length];
    for (CraneTask request : requests) {
      sources[layout.sourceOf(request.aisle(), request.operation(), request.port())]++;
      byAisle[request.aisle()]++;
    }
    RequestMix mix = new RequestMix(costs, 0);
    mix.addStarts(1, startChances(costs, sources));
    double[] pauses = new double[MachineLayout.SHORT_PAUSES];
    for (int situation = 0; situation < model.situations.size(); situation++) {
      double count = model.count(situation);
      for (int kind = 0; kind < pauses.length; kind++) {
        pauses[kind] = model.pauses(situation, kind) / count;
      }
      mix.addSituation(count / model.size(), situation, pauses);
    }

    List<Candidate> inputs = new ArrayList<>();
    int busiest = 0;
    for (int aisle = 0; aisle < byAisle.length; aisle++) {
      busiest = byAisle[aisle] > byAisle[busiest] ? aisle : busiest;
      for (Port port : layout.racks[aisle].inputs) {
        inputs.add(costs.at(aisle, port));
      }
    }
    Candidate inRack = mix.best(costs.shortlist.stream().filter(stop -> !stop.isPort()).toList());
    Candidate point = mix.better(mix.best(costs.shortlist), mix.descend(inRack));
    return new FixedStops(point.stop, mix.best(inputs).stop, busiest);
  }

  private static double[] startChances(StopCosts costs, double[] sources) {
    MachineLayout layout = costs.layout;
    double[] chances = new double[costs.starts.count()];
    for (int aisle = 0; aisle < layout.racks.length; aisle++) {
      double[] betas = new double[layout.racks[aisle].inputs.size()];
      for (int input = 0; input < betas.length; input++) {
        betas[input] = sources[layout.inputSource(aisle, input)] + PSEUDO_REQUESTS / betas.length;
      }
      double storages = ArrayMath.sum(betas) + sources[layout.inputSource(aisle, -1)];
      ArrayMath.normalize(betas);
      RequestMix.addTo(chances, costs.starts.input(aisle, 0), storages, betas, betas.length);
      double[] regions = costs.starts.regionShares(aisle);
      double retrievals = sources[layout.rackSource(aisle)] + PSEUDO_REQUESTS;
      RequestMix.addTo(
          chances, costs.starts.firstRegion(aisle), retrievals, regions, regions.length);
    }
    ArrayMath.normalize(chances);
    return chances;
  }
}
