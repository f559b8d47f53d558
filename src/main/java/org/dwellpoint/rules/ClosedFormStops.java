package org.dwellpoint.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dwellpoint.rules.StopCosts.Candidate;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.solve.Model;
import org.dwellpoint.solve.Problem;
import org.dwellpoint.solve.kernel.KernelBatch;

/**
 * Solves the demands of many rows at once on the kernel, for an aisle in the closed form. The
 * answers are exact where the crane always reaches its stop, and a good start for a search if not.
 */
final class ClosedFormStops {
  private final StopCosts costs;
  private final RackLayout rack;

  ClosedFormStops(StopCosts costs) {
    this.costs = costs;
    rack = costs.layout.racks[0];
  }

  /** Returns whether the kernel can solve a machine with these aisles. */
  static boolean fit(List<Problem> aisles) {
    Problem first = aisles.get(0);
    return aisles.size() == 1
        && first.model() == Model.CLOSED_FORM
        && first.aisle().zones().isEmpty();
  }

  /** Returns for each mix its optimum, or the nearest cell if the rack has cells. */
  List<Candidate> of(List<RequestMix> mixes) {
    List<Port> inputs = rack.inputs;
    KernelBatch batch = KernelBatch.of(inputs.size(), mixes.size());
    Arrays.fill(batch.length, rack.aisle.rack().length());
    Arrays.fill(batch.height, rack.aisle.rack().height());
    Arrays.fill(batch.speedX, rack.aisle.crane().x().speed());
    Arrays.fill(batch.speedY, rack.aisle.crane().y().speed());
    for (int input = 0; input < inputs.size(); input++) {
      Arrays.fill(batch.portX[input], inputs.get(input).at().x());
      Arrays.fill(batch.portY[input], inputs.get(input).at().y());
    }
    for (int row = 0; row < mixes.size(); row++) {
      RequestMix mix = mixes.get(row);
      double alpha = 0;
      for (int input = 0; input < inputs.size(); input++) {
        alpha += mix.shareAt(costs.starts.input(0, input));
      }
      batch.alpha[row] = Math.min(1, alpha);
      for (int input = 0; input < inputs.size(); input++) {
        double share = mix.shareAt(costs.starts.input(0, input));
        batch.beta[input][row] = alpha == 0 ? 1.0 / inputs.size() : share / alpha;
      }
    }
    // A crane has a few dozen rows: too few for the JVM ever to compile the vector kernel.
    batch.solveScalar(mixes.size());
    List<Candidate> stops = new ArrayList<>();
    for (int row = 0; row < mixes.size(); row++) {
      stops.add(stopAt(new Point(batch.dwellX[row], batch.dwellY[row])));
    }
    return stops;
  }

  private Candidate stopAt(Point optimum) {
    for (Port port : rack.inputs) {
      if (port.at().equals(optimum)) {
        return costs.at(0, port);
      }
    }
    return rack.hasCells()
        ? costs.at(0, rack.nearestCell(optimum))
        : costs.at(MachineStop.bare(0, optimum));
  }
}
