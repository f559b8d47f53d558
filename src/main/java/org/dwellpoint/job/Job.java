package org.dwellpoint.job;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.dwellpoint.Secrets;
import org.dwellpoint.estimate.shares.Estimator;
import org.dwellpoint.rules.RuleSettings;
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
    @Nullable String calendar,
    String output,
    @Nullable LocalDate from,
    int days,
    int historyDays,
    Estimator estimator,
    ModelChoice model,
    Objective objective,
    RequestFilter requests,
    double idleAfterS,
    RuleSettings rules,
    double maxRejectRate,
    @Nullable String master,
    @Nullable DateOrder dateOrder,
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
      for (JobKey<?> key : JobKeys.all()) {
        Function<Job, @Nullable Object> stored = key.stored();
        if (stored != null) {
          json.writeFieldName(key.name());
          write(json, stored.apply(this));
        }
      }
      if (sweep != null) {
        sweep.write(json);
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Writes a value as a job file would hold it. */
  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Enum<?> choice) {
      json.writeString(SettingValues.label(choice));
    } else if (value == null || value instanceof Number) {
      json.writeObject(value);
    } else {
      json.writeString(Secrets.hide(value.toString()));
    }
  }
}
