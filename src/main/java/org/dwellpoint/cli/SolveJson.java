package org.dwellpoint.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.stream.Collectors;
import org.dwellpoint.DwellException;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.solve.MachineProblem;
import org.dwellpoint.solve.MachineSolution;
import org.dwellpoint.solve.Solution;
import org.dwellpoint.solve.Stop;

/** The answers of {@code dwell solve} as JSON Lines, named like the schedule's columns. */
final class SolveJson {
  /** Jackson's fast writer gives the shortest exact digits on every JDK; JDK 17's own does not. */
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private SolveJson() {}

  static String answer(MachineProblem problem, MachineSolution best) {
    Aisle aisle = problem.machine().aisles().get(best.aisle());
    Solution solution = best.solution();
    Stop stop = solution.stop();
    return line(
        json -> {
          if (aisle.sharedCrane() != null) {
            json.writeStringField("dwell_aisle", aisle.name());
          }
          json.writeNumberField("dwell_x_m", solution.dwell().x());
          json.writeNumberField("dwell_y_m", solution.dwell().y());
          json.writeNumberField("expected_response_s", solution.expectedResponse());
          json.writeNumberField("worst_response_s", solution.worstResponse());
          json.writeStringField("dwell_port", stop == null ? null : stop.port());
          json.writeObjectField("dwell_bay", stop == null ? null : stop.bay(aisle.rack().grid()));
          json.writeObjectField(
              "dwell_level", stop == null ? null : stop.level(aisle.rack().grid()));
          json.writeNumberField("input_response_s", solution.inputResponse());
          json.writeNumberField("center_response_s", solution.centerResponse());
          json.writeStringField("model", problem.model().label());
        });
  }

  static String error(long lineNumber, DwellException failure) {
    String message =
        failure.faults().stream()
            .map(fault -> fault.render().replace("\n  ", " "))
            .collect(Collectors.joining(" "));
    return line(
        json -> {
          json.writeStringField("error", message);
          json.writeNumberField("line", lineNumber);
        });
  }

  private static String line(Fields fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      fields.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }
}
