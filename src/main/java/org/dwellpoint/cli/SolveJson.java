package org.dwellpoint.cli;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import org.dwellpoint.site.Grid;
import org.dwellpoint.solve.Problem;
import org.dwellpoint.solve.Solution;
import org.dwellpoint.solve.Stop;
import org.jspecify.annotations.Nullable;

/** The answers of {@code dwell solve} as JSON Lines, named like the schedule's columns. */
final class SolveJson {
  private SolveJson() {}

  static String answer(Problem problem, Solution solution) {
    Stop stop = solution.stop();
    Grid grid = problem.aisle().rack().grid();
    return String.join(
        ",",
        "{\"dwell_x_m\":" + number(solution.dwell().x()),
        "\"dwell_y_m\":" + number(solution.dwell().y()),
        "\"expected_response_s\":" + number(solution.expectedResponse()),
        "\"worst_response_s\":" + number(solution.worstResponse()),
        "\"dwell_port\":" + text(stop == null ? null : stop.port()),
        "\"dwell_bay\":" + (stop == null ? null : stop.bay(grid)),
        "\"dwell_level\":" + (stop == null ? null : stop.level(grid)),
        "\"input_response_s\":" + number(solution.inputResponse()),
        "\"center_response_s\":" + number(solution.centerResponse()),
        "\"model\":" + text(problem.model().label()) + "}\n");
  }

  static String error(long line, String message) {
    return "{\"error\":" + text(message.replace("\n  ", " ")) + ",\"line\":" + line + "}\n";
  }

  /** Jackson's fast writer gives the shortest exact digits on every JDK; JDK 17's own does not. */
  private static String number(double value) {
    return NumberOutput.toString(value, true);
  }

  private static String text(@Nullable String value) {
    return value == null
        ? "null"
        : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(value)) + '"';
  }
}
