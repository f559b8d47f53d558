package org.dwellpoint.cli.console;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.dwellpoint.DwellException;
import org.dwellpoint.output.table.RunRow;

/** A run's summary for a scheduler: one line of JSON, with the names of the {@code runs} table. */
public final class RunJson {
  /** Writes fields into an open object. */
  public interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private RunJson() {}

  public static void print(RunRow run, String output, Fields more, PrintWriter out) {
    print(
        out,
        json -> {
          json.writeStringField("run_id", run.runId());
          json.writeStringField("command", run.command());
          json.writeStringField("status", run.status());
          json.writeStringField("error", run.error());
          json.writeStringField("started_at", run.startedAt().toString());
          json.writeStringField("finished_at", run.finishedAt().toString());
          json.writeStringField("version", run.version());
          json.writeStringField("kernel", run.kernel());
          json.writeStringField("output", output);
          json.writeNumberField("rows_read", run.rowsRead());
          json.writeNumberField("rows_used", run.rowsUsed());
          json.writeNumberField("rows_skipped", run.rowsSkipped());
          json.writeNumberField("rows_rejected", run.rowsRejected());
          json.writeNumberField("rows_written", run.rowsWritten());
          counts(json, "skipped", run.skipped());
          counts(json, "rejected", run.rejected());
          counts(json, "notes", run.notes());
          json.writeArrayFieldStart("warnings");
          for (RunRow.Warning warning : run.warnings()) {
            json.writeStartObject();
            json.writeStringField("warehouse", warning.warehouse());
            json.writeStringField("kind", warning.kind());
            json.writeStringField("message", warning.message());
            json.writeEndObject();
          }
          json.writeEndArray();
          more.write(json);
        });
  }

  /** Prints a run that ended before it had the output, and so has no id. */
  public static void printUnstarted(String command, RuntimeException failure, PrintWriter out) {
    print(
        out,
        json -> {
          json.writeNullField("run_id");
          json.writeStringField("command", command);
          json.writeStringField("status", RunRow.FAILED);
          json.writeStringField("error", DwellException.messageOf(failure));
        });
  }

  private static void counts(JsonGenerator json, String name, List<RunRow.Count> counts)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (RunRow.Count count : counts) {
      json.writeNumberField(count.reason(), count.rows());
    }
    json.writeEndObject();
  }

  private static void print(PrintWriter out, Fields fields) {
    try (JsonGenerator json =
        new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
      json.writeStartObject();
      fields.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.println();
  }
}
