package org.dwellpoint.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import org.dwellpoint.job.SweepGrid;
import org.dwellpoint.output.table.SweepBlock;
import org.dwellpoint.scope.MachineIndex;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Machine;
import org.dwellpoint.solve.Solver;
import org.dwellpoint.solve.kernel.KernelBatch;

/** Solves one task's share of the grid in batches, whose arrays it reuses, and writes the rows. */
final class SweepTask {
  private static final int BATCH_ROWS = 1_024;

  private final RunScope scope;
  private final SweepGrid grid;
  private final long perLayout;
  private final Consumer<SweepBlock> writer;
  private final LayoutRanking ranking;
  private final Map<BatchKey, KernelBatch> reused = new HashMap<>();
  private final long[] numbers = new long[BATCH_ROWS];
  private final int[] dwellAisles = new int[BATCH_ROWS];

  /** An aisle's position among its crane's, and its number of input ports. */
  private record BatchKey(int position, int ports) {}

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

  /**
   * Solves one crane's configurations numbered from {@code from} to before {@code to}.
   *
   * @param aisles the demand of each of the crane's aisles in shifts of one name
   */
  void sweep(List<MeanDemand> aisles, long from, long to) {
    Integer keep = grid.keepBest();
    if (keep == null) {
      solve(aisles, from, to, (block, position) -> writer.accept(block));
    } else {
      List<BestConfigurations> best =
          aisles.stream().map(aisle -> new BestConfigurations(keep)).toList();
      solve(aisles, from, to, (block, position) -> best.get(position).offer(block));
      best.forEach(aisle -> aisle.drainTo(writer));
    }
  }

  private void solve(
      List<MeanDemand> aisles, long from, long to, ObjIntConsumer<SweepBlock> results) {
    MachineIndex machines = scope.machines();
    Machine machine = machines.machine(machines.machineOf(aisles.get(0).aisle()));
    for (long next = from; next < to; ) {
      int index = (int) (next / perLayout);
      SweepGrid.Layout layout = grid.layouts().get(index);
      List<GridExpansion> expansions = new ArrayList<>();
      List<KernelBatch> batches = new ArrayList<>();
      for (MeanDemand demand : aisles) {
        GridExpansion expansion =
            new GridExpansion(grid, layout, scope.aisle(demand.aisle()), demand);
        expansions.add(expansion);
        batches.add(
            reused.computeIfAbsent(
                new BatchKey(batches.size(), expansion.ports()),
                key -> KernelBatch.of(key.ports(), BATCH_ROWS)));
      }
      long end = Math.min(to, (index + 1) * perLayout);
      while (next < end) {
        int rows = (int) Math.min(BATCH_ROWS, end - next);
        for (int position = 0; position < aisles.size(); position++) {
          expansions.get(position).fill(batches.get(position), next % perLayout, rows);
        }
        for (int row = 0; row < rows; row++) {
          numbers[row] = next + row;
        }
        if (machine.isShared()) {
          double[] shares = aisles.stream().mapToDouble(MeanDemand::share).toArray();
          SharedCraneRows.solve(
              machine, shares, scope.job().objective(), batches, rows, dwellAisles);
        } else {
          Solver.solve(batches.get(0), rows, scope.job().objective());
        }
        for (int position = 0; position < aisles.size(); position++) {
          KernelBatch batch = batches.get(position);
          ranking.add(index, batch.expectedResponse, rows);
          // A block names one dwell aisle, so the batch is cut wherever that aisle changes.
          for (int start = 0, stop; start < rows; start = stop) {
            stop = machine.isShared() ? endOfDwellAisle(start, rows) : rows;
            Aisle home = machine.aisles().get(machine.isShared() ? dwellAisles[start] : 0);
            results.accept(block(aisles.get(position), layout, home, batch, start, stop), position);
          }
        }
        next += rows;
      }
    }
  }

  private int endOfDwellAisle(int start, int rows) {
    int stop = start + 1;
    while (stop < rows && dwellAisles[stop] == dwellAisles[start]) {
      stop++;
    }
    return stop;
  }

  private SweepBlock block(
      MeanDemand demand, SweepGrid.Layout layout, Aisle home, KernelBatch batch, int from, int to) {
    UnaryOperator<double[]> rows =
        column -> from == 0 ? column : Arrays.copyOfRange(column, from, to);
    return new SweepBlock(
        scope.warehouse(scope.warehouseOf(demand.aisle())).name(),
        scope.aisle(demand.aisle()).name(),
        demand.shift(),
        layout.name(),
        to - from,
        from == 0 ? numbers : Arrays.copyOfRange(numbers, from, to),
        rows.apply(batch.length),
        rows.apply(batch.height),
        rows.apply(batch.speedX),
        rows.apply(batch.speedY),
        rows.apply(batch.alpha),
        rows.apply(batch.beta[0]),
        rows.apply(batch.dwellX),
        rows.apply(batch.dwellY),
        rows.apply(batch.expectedResponse),
        home.name());
  }
}
