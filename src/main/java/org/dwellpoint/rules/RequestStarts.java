package org.dwellpoint.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.jspecify.annotations.Nullable;

/**
 * The places at which a machine's next request can start, with the mean way to each from any stop.
 * They are numbered aisle by aisle: first the inputs, then the regions of the rack.
 */
final class RequestStarts {
  private final MachineLayout layout;
  private final int regions;
  private final RetrievalBlocks[] blocks;
  private final int[] first;

  // Many stops share an x or a y, so each aisle keeps the axis times that it has worked out.
  private final List<Map<Double, double[]>> along = new ArrayList<>();
  private final List<Map<Double, double[]>> up = new ArrayList<>();

  /** Where requests start, tile by tile; only a price on driving needs it. */
  private @Nullable List<Spot> spots;

  private record Spot(int start, int aisle, Point at, double share) {}

  /**
   * Takes each aisle's learned retrieval chances by cell, or null.
   *
   * @param byStretch whether each stretch is a region, or the whole rack is one
   */
  RequestStarts(MachineLayout layout, List<double @Nullable []> cells, boolean byStretch) {
    this.layout = layout;
    regions = byStretch ? layout.stretches() : 1;
    blocks = new RetrievalBlocks[layout.racks.length];
    first = new int[blocks.length + 1];
    for (int aisle = 0; aisle < blocks.length; aisle++) {
      blocks[aisle] = new RetrievalBlocks(layout.racks[aisle], cells.get(aisle), regions);
      first[aisle + 1] = firstRegion(aisle) + regions;
      along.add(new HashMap<>());
      up.add(new HashMap<>());
    }
  }

  int count() {
    return first[blocks.length];
  }

  int input(int aisle, int input) {
    return first[aisle] + input;
  }

  int firstRegion(int aisle) {
    return first[aisle] + layout.racks[aisle].inputs.size();
  }

  /** Returns each region's share of an aisle's retrievals. */
  double[] regionShares(int aisle) {
    return blocks[aisle].regionShares;
  }

  /** Returns each tile's share of its region's retrievals. */
  double[] tileShares(int aisle) {
    return blocks[aisle].tileShares;
  }

  int busiestCell(int aisle) {
    return blocks[aisle].busiestCell;
  }

  /** Returns the mean seconds from a stop to each start. */
  double[] secondsFrom(MachineStop stop) {
    Machine machine = layout.machine;
    Point from = stop.at();
    double[] seconds = new double[count()];
    for (int aisle = 0; aisle < blocks.length; aisle++) {
      List<Port> inputs = layout.racks[aisle].inputs;
      for (int i = 0; i < inputs.size(); i++) {
        seconds[input(aisle, i)] = machine.seconds(stop.aisle(), from, aisle, inputs.get(i).at());
      }
      boolean changes = aisle != stop.aisle();
      blocks[aisle].addSeconds(
          changes ? machine.seconds(stop.aisle(), from, aisle, new Point(0, from.y())) : 0,
          along.get(aisle).computeIfAbsent(changes ? 0 : from.x(), blocks[aisle]::along),
          up.get(aisle).computeIfAbsent(from.y(), blocks[aisle]::up),
          seconds,
          firstRegion(aisle));
    }
    return seconds;
  }

  /** Returns the mean metres from a stop to each start. */
  double[] metresFrom(MachineStop stop) {
    double[] metres = new double[count()];
    for (Spot to : spots()) {
      metres[to.start] +=
          to.share * layout.machine.metres(stop.aisle(), stop.at(), to.aisle, to.at);
    }
    return metres;
  }

  private List<Spot> spots() {
    if (spots == null) {
      spots = new ArrayList<>();
      for (int aisle = 0; aisle < blocks.length; aisle++) {
        RackLayout rack = layout.racks[aisle];
        for (int i = 0; i < rack.inputs.size(); i++) {
          spots.add(new Spot(input(aisle, i), aisle, rack.inputs.get(i).at(), 1));
        }
        double[] shares = tileShares(aisle);
        for (int tile = 0; tile < shares.length; tile++) {
          int cell = rack.middleOf(tile);
          int start = firstRegion(aisle) + (regions == 1 ? 0 : rack.stretchOf(cell));
          spots.add(new Spot(start, aisle, rack.stopAt(cell).at(), shares[tile]));
        }
      }
    }
    return spots;
  }
}
