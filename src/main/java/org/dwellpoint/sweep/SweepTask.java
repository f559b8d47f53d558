package org.dwellpoint.sweep;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.dwellpoint.job.SweepGrid;
import org.dwellpoint.output.table.SweepBlock;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.solve.Solver;
import org.dwellpoint.solve.kernel.KernelBatch;

/** One task's solving: stretches of the grid through reused kernel columns, to a writer. */
final class SweepTask {
  private static final int BATCH_ROWS = 1_024;

  private final RunScope scope;
  private final SweepGrid grid;
  private final long perLayout;
  private final Consumer<SweepBlock> writer;
  private final LayoutRanking ranking;
  private final Map<Integer, KernelBatch> batchesByPorts = new HashMap<>();
  private final long[] numbers = new long[BATCH_ROWS];

  SweepTask(RunScope scope, SweepGrid grid, Consumer<SweepBlock> writer) {
    this.scope = scope;
    this.grid = grid;
    this.writer = writer;
    perLayout = grid.perLayout().longValueExact();
    ranking = new LayoutRanking(grid);
  }

  LayoutRanking ranking() {
    return ranking;
  }

  /** Solves the configurations numbered from {@code from} to before {@code to}. */
  void sweep(MeanDemand outlook, long from, long to) {
    Integer keep = grid.keepBest();
    if (keep == null) {
      solve(outlook, from, to, writer);
    } else {
      BestConfigurations best = new BestConfigurations(keep);
      solve(outlook, from, to, best::offer);
      best.drainTo(writer);
    }
  }

  private void solve(MeanDemand outlook, long from, long to, Consumer<SweepBlock> results) {
    Aisle aisle = scope.aisle(outlook.aisle());
    String warehouse = scope.warehouse(scope.warehouseOf(outlook.aisle())).name();
    for (long next = from; next < to; ) {
      int index = (int) (next / perLayout);
      SweepGrid.Layout layout = grid.layouts().get(index);
      GridExpansion expansion = new GridExpansion(grid, layout, aisle, outlook);
      KernelBatch batch =
          batchesByPorts.computeIfAbsent(
              expansion.ports(), ports -> KernelBatch.of(ports, BATCH_ROWS));
      long end = Math.min(to, (index + 1) * perLayout);
      while (next < end) {
        int rows = (int) Math.min(BATCH_ROWS, end - next);
        expansion.fill(batch, next % perLayout, rows);
        Solver.solve(batch, rows, scope.job().objective());
        ranking.add(index, batch.expectedResponse, rows);
        for (int row = 0; row < rows; row++) {
          numbers[row] = next + row;
        }
        results.accept(
            new SweepBlock(
                warehouse,
                aisle.name(),
                outlook.shift(),
                layout.name(),
                rows,
                numbers,
                batch.length,
                batch.height,
                batch.speedX,
                batch.speedY,
                batch.alpha,
                batch.beta[0],
                batch.dwellX,
                batch.dwellY,
                batch.expectedResponse));
        next += rows;
      }
    }
  }
}
