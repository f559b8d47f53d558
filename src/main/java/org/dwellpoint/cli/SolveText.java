package org.dwellpoint.cli;

import java.util.Locale;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.solve.MachineProblem;
import org.dwellpoint.solve.MachineSolution;
import org.dwellpoint.solve.Solution;
import org.dwellpoint.solve.Stop;
import org.dwellpoint.solve.travel.CycleTimes;

/** The answer of {@code dwell solve}, for people. */
final class SolveText {
  private SolveText() {}

  static String answer(MachineProblem problem, MachineSolution best) {
    Aisle aisle = problem.machine().aisles().get(best.aisle());
    Solution solution = best.solution();
    CycleTimes cycles = CycleTimes.of(aisle);
    return String.format(
        Locale.ROOT,
        """
        Dwell point        %sx %.3f m, y %.3f m
        Stop               %s
        Expected response  %.3f s (input port %.3f s, rack centre %.3f s)
        Worst response     %.3f s
        Model              %s, least %s response
        Cycle times        single command %.3f s, dual command %.3f s
                           (Bozer and White: corner port, uniform rack, top speed)
        """,
        aisle.sharedCrane() == null ? "" : "aisle " + aisle.name() + ", ",
        solution.dwell().x(),
        solution.dwell().y(),
        stop(solution, aisle),
        solution.expectedResponse(),
        solution.inputResponse(),
        solution.centerResponse(),
        solution.worstResponse(),
        problem.model().label(),
        problem.objective().label(),
        cycles.singleCommand(),
        cycles.dualCommand());
  }

  private static String stop(Solution solution, Aisle aisle) {
    Stop stop = solution.stop();
    Grid grid = aisle.rack().grid();
    if (stop == null) {
      return "none (give --bays and --levels for the best cell)";
    }
    return stop.port() != null
        ? "port " + stop.port()
        : "bay " + stop.bay(grid) + ", level " + stop.level(grid);
  }
}
