package org.dwellpoint.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dwellpoint.estimate.ArrayMath;
import org.dwellpoint.site.Port;
import org.dwellpoint.solve.Stop;
import org.jspecify.annotations.Nullable;

/**
 * What each stop of a machine costs, under the replay's rule: a crane finishes its move to the stop
 * and then drives to the request. A stop is worked out when first asked for, and kept.
 */
final class StopCosts {
  final MachineLayout layout;
  final RequestStarts starts;

  /** The stops that every choice tries: the ports, then the middle of each tile. */
  final List<Candidate> shortlist = new ArrayList<>();

  /** How many of those are ports. */
  final int ports;

  /** For each situation, an index into {@link #standings}. */
  final int[] standingOf;

  final List<Standing> standings = new ArrayList<>();

  /** How many classes of pauses can leave a move unfinished; 0 if the history has no such pause. */
  final int shortPauses;

  private final Map<MachineStop, Candidate> others = new HashMap<>();

  /** By aisle and cell. */
  private final @Nullable Candidate[][] cells;

  /** One stop's costs. */
  final class Candidate {
    final MachineStop stop;

    /** The cell at or nearest to the stop. */
    final int cell;

    /** By start. */
    final double[] seconds;

    private double @Nullable [] unfinished;
    private double @Nullable [] metres;
    private double @Nullable [] approach;

    private Candidate(MachineStop stop, int cell) {
      this.stop = stop;
      this.cell = cell;
      seconds = starts.secondsFrom(stop);
    }

    boolean isPort() {
      return stop.stop().port() != null;
    }

    /** Returns the seconds left of the move here, by standing and then by class of short pause. */
    double[] unfinished() {
      if (unfinished == null) {
        unfinished = new double[standings.size() * shortPauses];
        for (int i = 0; shortPauses > 0 && i < standings.size(); i++) {
          standings.get(i).writeUnfinished(stop, unfinished, i * shortPauses);
        }
      }
      return unfinished;
    }

    /** Returns the metres from here to each start. */
    double[] metres() {
      if (metres == null) {
        metres = starts.metresFrom(stop);
      }
      return metres;
    }

    /** Returns the metres to here from each standing. */
    double[] approach() {
      if (approach == null) {
        approach = new double[standings.size()];
        Arrays.setAll(approach, i -> standings.get(i).metresTo(stop));
      }
      return approach;
    }
  }

  /** Where a situation leaves the crane: some points, with their chances. */
  final class Standing {
    private final Candidate[] points;
    private final double[] chances;

    /** By start, for a crane that stays. */
    final double[] seconds;

    private double @Nullable [] metres;

    private Standing(List<Candidate> points, double[] weights) {
      this.points = points.toArray(Candidate[]::new);
      chances = weights;
      ArrayMath.normalize(chances);
      seconds = mean(point -> point.seconds);
    }

    /** Returns the metres to each start, for a crane that stays. */
    double[] metres() {
      if (metres == null) {
        metres = mean(Candidate::metres);
      }
      return metres;
    }

    private double[] mean(Function<Candidate, double[]> figures) {
      double[] mean = new double[starts.count()];
      for (int i = 0; i < points.length; i++) {
        RequestMix.addTo(mean, 0, chances[i], figures.apply(points[i]), mean.length);
      }
      return mean;
    }

    private double metresTo(MachineStop to) {
      double sum = 0;
      for (int i = 0; i < points.length; i++) {
        MachineStop from = points[i].stop;
        sum += chances[i] * layout.machine.metres(from.aisle(), from.at(), to.aisle(), to.at());
      }
      return sum;
    }

    /**
     * Takes the pauses of a class to be spread evenly between its edges a and b. What is left of a
     * move of t seconds then has the mean ((t − a)₊² − (t − b)₊²) / 2(b − a), where x₊ = max(x, 0).
     */
    private void writeUnfinished(MachineStop to, double[] into, int first) {
      double[] edges = layout.pauseEdges;
      double[] squares = new double[MachineLayout.SHORT_PAUSES + 1];
      for (int i = 0; i < points.length; i++) {
        MachineStop from = points[i].stop;
        double move = layout.machine.seconds(from.aisle(), from.at(), to.aisle(), to.at());
        for (int edge = 0; edge <= MachineLayout.SHORT_PAUSES; edge++) {
          double over = move - edges[edge];
          squares[edge] += chances[i] * over * (over + Math.abs(over)) / 2;
        }
      }
      for (int pause = 0; pause < MachineLayout.SHORT_PAUSES; pause++) {
        into[first + pause] =
            (squares[pause] - squares[pause + 1]) / (2 * (edges[pause + 1] - edges[pause]));
      }
    }
  }

  /** Takes each aisle's learned retrieval chances by cell, or null. */
  StopCosts(MachineLayout layout, TransitionModel model, List<double @Nullable []> retrievals) {
    this.layout = layout;
    starts = new RequestStarts(layout, retrievals, !model.stretch.effects().isEmpty());
    shortPauses = model.hasShortPauses() ? MachineLayout.SHORT_PAUSES : 0;
    cells = new Candidate[layout.racks.length][];
    for (int aisle = 0; aisle < cells.length; aisle++) {
      RackLayout rack = layout.racks[aisle];
      cells[aisle] = new Candidate[rack.grid.cells()];
      for (boolean inputs : new boolean[] {true, false}) {
        for (Port port : rack.aisle.ports()) {
          if (port.isInput() == inputs) {
            shortlist.add(at(aisle, port));
          }
        }
      }
    }
    ports = shortlist.size();
    for (int aisle = 0; aisle < cells.length; aisle++) {
      for (int tile = 0; tile < layout.racks[aisle].tiles(); tile++) {
        shortlist.add(at(aisle, layout.racks[aisle].middleOf(tile)));
      }
      shortlist.add(at(aisle, starts.busiestCell(aisle)));
    }
    Map<Situation.Standing, Integer> numbers = new HashMap<>();
    standingOf = new int[model.situations.size()];
    for (int i = 0; i < standingOf.length; i++) {
      Situation.Standing where = model.situations.get(i).standing();
      standingOf[i] = numbers.computeIfAbsent(where, unused -> standings.size());
      if (standingOf[i] == standings.size()) {
        standings.add(where.atPort() ? atPorts(where) : inRack(where, model));
      }
    }
  }

  Candidate at(int aisle, int cell) {
    Candidate known = cells[aisle][cell];
    if (known == null) {
      known = new Candidate(new MachineStop(aisle, layout.racks[aisle].stopAt(cell)), cell);
      cells[aisle][cell] = known;
    }
    return known;
  }

  Candidate at(int aisle, Port port) {
    return at(new MachineStop(aisle, new Stop(port.at(), port.name(), -1)));
  }

  Candidate at(MachineStop stop) {
    return stop.stop().cell() >= 0
        ? at(stop.aisle(), stop.stop().cell())
        : others.computeIfAbsent(
            stop, s -> new Candidate(s, layout.racks[s.aisle()].nearestCell(s.at())));
  }

  private Standing atPorts(Situation.Standing where) {
    RackLayout rack = layout.racks[where.aisle()];
    List<Port> ports =
        where.index() == CraneTask.UNKNOWN
            ? CraneTask.exitsOf(rack.aisle)
            : List.of(rack.aisle.ports().get(where.index()));
    double[] even = new double[ports.size()];
    Arrays.fill(even, 1);
    return new Standing(ports.stream().map(port -> at(where.aisle(), port)).toList(), even);
  }

  /**
   * Weighs a stretch's tiles by the tasks that ended there, and by one more spread as retrievals.
   */
  private Standing inRack(Situation.Standing where, TransitionModel model) {
    RackLayout rack = layout.racks[where.aisle()];
    double[] prior = starts.tileShares(where.aisle());
    List<Candidate> points = new ArrayList<>();
    double[] weights = new double[rack.tiles()];
    for (int tile = 0; tile < weights.length; tile++) {
      int cell = rack.middleOf(tile);
      if (where.index() == CraneTask.UNKNOWN || where.index() == rack.stretchOf(cell)) {
        weights[points.size()] = model.tileCounts[where.aisle()][tile] + prior[tile];
        points.add(at(where.aisle(), cell));
      }
    }
    return new Standing(points, Arrays.copyOf(weights, points.size()));
  }
}
