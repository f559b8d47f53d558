package org.dwellpoint.sweep;

import java.util.ArrayList;
import java.util.List;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.solve.Demand;
import org.dwellpoint.solve.MachineProblem;
import org.dwellpoint.solve.MachineSolution;
import org.dwellpoint.solve.MachineSolver;
import org.dwellpoint.solve.Model;
import org.dwellpoint.solve.Objective;
import org.dwellpoint.solve.Problem;
import org.dwellpoint.solve.kernel.KernelBatch;

/** Solves the configurations of a crane with several aisles, which the kernel cannot take. */
final class SharedCraneRows {
  private SharedCraneRows() {}

  /**
   * Solves the first rows of one batch for each aisle. Every batch gets the crane's point and
   * response, and {@code dwellAisles} the position of the aisle that holds the point.
   */
  static void solve(
      Machine machine,
      double[] shares,
      Objective objective,
      List<KernelBatch> batches,
      int rows,
      int[] dwellAisles) {
    for (int row = 0; row < rows; row++) {
      List<Problem> aisles = new ArrayList<>();
      for (KernelBatch batch : batches) {
        aisles.add(problem(machine.aisles().get(aisles.size()), objective, batch, row));
      }
      Machine varied = new Machine(aisles.stream().map(Problem::aisle).toList());
      MachineSolution best =
          MachineSolver.solveOne(new MachineProblem(varied, aisles, List.of(shares))).get(0);
      dwellAisles[row] = best.aisle();
      for (KernelBatch batch : batches) {
        batch.dwellX[row] = best.solution().dwell().x();
        batch.dwellY[row] = best.solution().dwell().y();
        batch.expectedResponse[row] = best.solution().expectedResponse();
      }
    }
  }

  private static Problem problem(Aisle real, Objective objective, KernelBatch batch, int row) {
    List<Port> ports = new ArrayList<>();
    double[] betas = new double[batch.ports()];
    for (int port = 0; port < betas.length; port++) {
      Point at = new Point(batch.portX[port][row], batch.portY[port][row]);
      ports.add(new Port("", Port.Role.INPUT, at));
      betas[port] = batch.beta[port][row];
    }
    Rack rack = new Rack(batch.length[row], batch.height[row], null);
    Crane crane = Crane.of(batch.speedX[row], batch.speedY[row]);
    Aisle varied = new Aisle(real.name(), rack, crane, ports, List.of(), real.sharedCrane());
    List<Demand> demand = List.of(new Demand(batch.alpha[row], betas));
    return new Problem(varied, Model.CLOSED_FORM, objective, null, demand);
  }
}
