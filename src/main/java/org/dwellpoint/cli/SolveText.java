package org.dwellpoint.cli;

import java.util.Locale;
import org.dwellpoint.site.Grid;
import org.dwellpoint.solve.CycleTimes;
import org.dwellpoint.solve.Problem;
import org.dwellpoint.solve.Solution;
import org.dwellpoint.solve.Stop;

/** The answer of {@code dwell solve}, for people. */
final class SolveText {
  private SolveText() {}

  static String answer(Problem problem, Solution solution) {
    CycleTimes cycles = CycleTimes.of(problem.aisle());
    return String.format(
        Locale.ROOT,
        """
        Dwell point        x %.3f m, y %.3f m
        Stop               %s
        Expected response  %.3f s (input port %.3f s, rack centre %.3f s)
        Worst response     %.3f s
        Model              %s, least %s response
        Cycle times        single command %.3f s, dual command %.3f s
                           (Bozer and White: corner port, uniform rack, top speed)
        """,
        solution.dwell().x(),
        solution.dwell().y(),
        stop(solution, problem),
        solution.expectedResponse(),
        solution.inputResponse(),
        solution.centerResponse(),
        solution.worstResponse(),
        problem.model().label(),
        problem.objective().label(),
        cycles.singleCommand(),
        cycles.dualCommand());
  }

  private static String stop(Solution solution, Problem problem) {
    Stop stop = solution.stop();
    Grid grid = problem.aisle().rack().grid();
    if (stop == null) {
      return "none (give --bays and --levels for the best cell)";
    }
    return stop.port() != null
        ? "port " + stop.port()
        : "bay " + stop.bay(grid) + ", level " + stop.level(grid);
  }
}
