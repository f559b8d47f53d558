package org.dwellpoint.solve;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.dwellpoint.site.Point;

/**
 * Finds the aisle and the point at which a crane should wait. A crane with one aisle gets the
 * answer of {@link Solver}. Safe to call from several threads.
 */
public final class MachineSolver {
  private MachineSolver() {}

  /** Returns a solution for each demand of each problem, in the order given. */
  public static List<List<MachineSolution>> solve(List<MachineProblem> problems) {
    Iterator<List<Solution>> alone =
        Solver.solve(
                problems.stream()
                    .filter(problem -> !problem.machine().isShared())
                    .map(problem -> problem.aisles().get(0))
                    .toList())
            .iterator();
    List<List<MachineSolution>> results = new ArrayList<>(problems.size());
    for (MachineProblem problem : problems) {
      results.add(problem.machine().isShared() ? solveShared(problem) : inOnlyAisle(alone.next()));
    }
    return results;
  }

  /** Returns what {@link #solve} does, without the Vector API's start-up time. */
  public static List<MachineSolution> solveOne(MachineProblem problem) {
    return problem.machine().isShared()
        ? solveShared(problem)
        : inOnlyAisle(Solver.solveOne(problem.aisles().get(0)));
  }

  /** Returns the expected response from a point of one aisle, for each of the demands. */
  public static double[] expectedResponses(MachineProblem problem, int aisle, Point from) {
    if (!problem.machine().isShared()) {
      return Solver.expectedResponses(problem.aisles().get(0), from);
    }
    SharedCraneModel model = SharedCraneModel.of(problem);
    double[] responses = new double[problem.shares().size()];
    for (int demand = 0; demand < responses.length; demand++) {
      model.load(demand);
      responses[demand] = model.expected(aisle, from);
    }
    return responses;
  }

  private static List<MachineSolution> solveShared(MachineProblem problem) {
    SharedCraneModel model = SharedCraneModel.of(problem);
    return IntStream.range(0, problem.shares().size()).mapToObj(model::solve).toList();
  }

  private static List<MachineSolution> inOnlyAisle(List<Solution> solutions) {
    return solutions.stream().map(solution -> new MachineSolution(0, solution)).toList();
  }
}
