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
    return new StringBuilder(320)
        .append("{\"dwell_x_m\":")
        .append(number(solution.dwell().x()))
        .append(",\"dwell_y_m\":")
        .append(number(solution.dwell().y()))
        .append(",\"expected_response_s\":")
        .append(number(solution.expectedResponse()))
        .append(",\"worst_response_s\":")
        .append(number(solution.worstResponse()))
        .append(",\"dwell_port\":")
        .append(text(stop == null ? null : stop.port()))
        .append(",\"dwell_bay\":")
        .append(stop == null ? null : stop.bay(grid))
        .append(",\"dwell_level\":")
        .append(stop == null ? null : stop.level(grid))
        .append(",\"input_response_s\":")
        .append(number(solution.inputResponse()))
        .append(",\"center_response_s\":")
        .append(number(solution.centerResponse()))
        .append(",\"model\":")
        .append(text(problem.model().label()))
        .append("}\n")
        .toString();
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
