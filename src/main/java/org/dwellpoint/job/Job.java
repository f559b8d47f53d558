package org.dwellpoint.job;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import org.dwellpoint.estimate.shares.Estimator;
import org.dwellpoint.solve.ModelChoice;
import org.dwellpoint.solve.Objective;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one run. Paths are locations as in {@link org.dwellpoint.io.Locations}.
 *
 * @param encoding the code page of tables that are not Unicode, if the user has named it
 */
public record Job(
    List<Source> logs,
    String aisles,
    @Nullable String ports,
    String shifts,
    @Nullable String zones,
    String output,
    @Nullable LocalDate from,
    int days,
    int historyDays,
    Estimator estimator,
    ModelChoice model,
    Objective objective,
    RequestFilter requests,
    double idleAfterS,
    double maxRejectRate,
    @Nullable String master,
    @Nullable String encoding,
    @Nullable SweepGrid sweep)
    implements Serializable {
  public Job {
    logs = List.copyOf(logs);
  }

  /** Returns the settings as one JSON object, under the job file's keys. */
  public String settingsJson() {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeArrayFieldStart("logs");
      for (Source source : logs) {
        source.write(json);
      }
      json.writeEndArray();
      json.writeStringField("aisles", Source.withoutPassword(aisles));
      json.writeStringField("ports", ports == null ? null : Source.withoutPassword(ports));
      json.writeStringField("shifts", Source.withoutPassword(shifts));
      json.writeStringField("zones", zones == null ? null : Source.withoutPassword(zones));
      json.writeStringField("output", Source.withoutPassword(output));
      json.writeStringField("from", from == null ? null : from.toString());
      json.writeNumberField("days", days);
      json.writeNumberField("history_days", historyDays);
      json.writeStringField("estimator", SettingValues.label(estimator));
      json.writeStringField("model", SettingValues.label(model));
      json.writeStringField("objective", SettingValues.label(objective));
      json.writeStringField("requests", SettingValues.label(requests));
      json.writeNumberField("idle_after_s", idleAfterS);
      json.writeNumberField("max_reject_rate", maxRejectRate);
      json.writeStringField("master", master);
      json.writeStringField("encoding", encoding);
      if (sweep != null) {
        sweep.write(json);
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
