package org.dwellpoint.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.solve.kernel.Kernel;
import org.dwellpoint.solve.kernel.KernelBatch;
import org.dwellpoint.solve.kernel.KernelProvider;
import org.dwellpoint.solve.kernel.ScalarKernel;

/** Finds dwell points. Safe to call from several threads; no result depends on its neighbours. */
public final class Solver {
  private static final int BATCH_ROWS = 512;

  private Solver() {}

  /** Returns a solution for each demand of each problem, in the order given. */
  public static List<List<Solution>> solve(List<Problem> problems) {
    return solve(problems, KernelProvider.BEST.kernel());
  }

  /** Returns what {@link #solve(List)} does, without the Vector API's start-up time. */
  public static List<Solution> solveOne(Problem problem) {
    return solve(List.of(problem), ScalarKernel.INSTANCE).get(0);
  }

  /** Returns the expected response from any point, for each of the problem's demands. */
  public static double[] expectedResponses(Problem problem, Point from) {
    if (problem.model() == Model.DISCRETE) {
      return new DiscreteSolver(problem).expected(problem.demands(), from);
    }
    ClosedFormSolver model = new ClosedFormSolver(problem.aisle(), problem.objective());
    return problem.demands().stream().mapToDouble(d -> model.expected(d, from)).toArray();
  }

  /** Returns "vector" or "scalar": the kernel that this JVM uses. */
  public static String kernel() {
    return KernelProvider.BEST.name();
  }

  /** Returns the vector kernel's width, or why this JVM fell back to the scalar one. */
  public static String kernelNote() {
    return KernelProvider.BEST.note();
  }

  private static List<List<Solution>> solve(List<Problem> problems, Kernel kernel) {
    int rows = 0;
    for (Problem problem : problems) {
      rows = Math.min(BATCH_ROWS, rows + problem.demands().size());
    }
    List<List<Solution>> results = new ArrayList<>(problems.size());
    Map<Integer, Queue> queues = new HashMap<>();
    for (Problem problem : problems) {
      List<Solution> solutions = new ArrayList<>(problem.demands().size());
      results.add(solutions);
      Aisle aisle = problem.aisle();
      if (problem.model() == Model.DISCRETE) {
        DiscreteSolver model = new DiscreteSolver(problem);
        problem
            .demands()
            .forEach(demand -> solutions.add(model.solve(demand, problem.objective())));
        continue;
      }
      ClosedFormSolver model = new ClosedFormSolver(aisle, problem.objective());
      if (problem.objective() == Objective.WORST_CASE || !aisle.zones().isEmpty()) {
        problem.demands().forEach(demand -> solutions.add(model.solve(demand)));
        continue;
      }
      List<Port> inputs = aisle.inputs();
      Queue queue = queues.get(inputs.size());
      if (queue == null) {
        queue = new Queue(KernelBatch.of(inputs.size(), rows), kernel);
        queues.put(inputs.size(), queue);
      }
      for (Demand demand : problem.demands()) {
        queue.add(aisle, inputs, demand, dwell -> solutions.add(model.complete(demand, dwell)));
      }
    }
    queues.values().forEach(Queue::flush);
    return results;
  }

  /** Demands with the same number of ports that wait for the kernel, answered in their order. */
  private static final class Queue {
    private final KernelBatch batch;
    private final Kernel kernel;
    private final List<Consumer<Point>> waiting = new ArrayList<>();

    Queue(KernelBatch batch, Kernel kernel) {
      this.batch = batch;
      this.kernel = kernel;
    }

    void add(Aisle aisle, List<Port> inputs, Demand demand, Consumer<Point> answer) {
      int row = waiting.size();
      batch.length[row] = aisle.rack().length();
      batch.height[row] = aisle.rack().height();
      batch.speedX[row] = aisle.crane().x().speed();
      batch.speedY[row] = aisle.crane().y().speed();
      batch.alpha[row] = demand.alpha();
      for (int port = 0; port < inputs.size(); port++) {
        batch.portX[port][row] = inputs.get(port).at().x();
        batch.portY[port][row] = inputs.get(port).at().y();
        batch.beta[port][row] = demand.betas()[port];
      }
      waiting.add(answer);
      if (waiting.size() == batch.capacity()) {
        flush();
      }
    }

    void flush() {
      kernel.solve(batch, 0, waiting.size());
      for (int row = 0; row < waiting.size(); row++) {
        waiting.get(row).accept(new Point(batch.dwellX[row], batch.dwellY[row]));
      }
      waiting.clear();
    }
  }

  /** Solves the first {@code rows} rows of a batch under either objective. */
  public static void solve(KernelBatch batch, int rows, Objective objective) {
    if (objective == Objective.EXPECTED) {
      batch.solve(rows);
      return;
    }
    StartDistribution starts = new StartDistribution(batch.ports(), 1);
    for (int row = 0; row < rows; row++) {
      starts.load(batch, row);
      Minimax.solve(starts);
      batch.dwellX[row] = starts.dwellX;
      batch.dwellY[row] = starts.dwellY;
      batch.expectedResponse[row] = starts.expected(starts.dwellX, starts.dwellY);
    }
  }
}
